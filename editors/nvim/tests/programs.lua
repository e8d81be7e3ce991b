--- Programs that several tests use.
return {
  SCHUR = [[
#const n = 4. #const r = 2.
{in(1..n, 1..r)}.
covered(X) :- in(X, S).
% Every number is in a set.
:- X = 1..n, not covered(X).
% The sets are sum-free.
:- in(X, S), in(Y, S), in(X+Y, S).
]],
  COVERED = "∀X (covered(X) ↔ in(X, _))",

  --- `p1 :- p0.`, `p2 :- p1.` and so on.
  chain = function(length)
    local rules = {}
    for number = 1, length do
      rules[number] = ("p%d :- p%d."):format(number, number - 1)
    end
    return table.concat(rules, "\n")
  end,
}
