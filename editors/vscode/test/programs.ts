export const SCHUR = `#const n = 4. #const r = 2.

% Put each number into some of the sets.
{ in(1..n, 1..r) }.
covered(X) :- in(X, S).

% Every number is in a set.
:- X = 1..n, not covered(X).
% The sets are sum-free.
:- in(X, S), in(Y, S), in(X+Y, S).
`;

/** A cycle of each kind, and an input. */
export const CYCLES = `{ edge(X, Y) } :- node(X), node(Y).
reach(1).
reach(Y) :- reach(X), edge(X, Y).
holds(0).
holds(T) :- holds(T-1), T = 1..3.
strong(X) :- node(X), #sum { Y-2 : strong(Y), edge(Y, X) } != 1.
`;

/** `p1 :- p0.`, `p2 :- p1.` and so on. */
export function chain(length: number): string {
  return Array.from({ length }, (_, n) => `p${n + 1} :- p${n}.\n`).join("");
}

/** Has one answer set at once, and then a search that will not end: 15 pigeons in 14 holes. */
export const ENDLESS = `{ easy }.
1 { in(P, 1..14) } 1 :- P = 1..15, not easy.
:- in(P, H), in(Q, H), P < Q.
#heuristic easy. [1, true]
`;
export const ENDLESS_ARGUMENTS = ["--heuristic=Domain"];

/** Text that means something to Markdown, HTML, DOT, a shell or VS Code's labels. */
export const MARKUP = "``` <img src=x> <b>b</b> [run](command:gringo.solve) $(zap) 'q' \\\"";
