use fastrand::Rng;
use insta::assert_snapshot;
use itertools::Itertools;

use super::{Style, changes, check_invariants, format};
use crate::syntax::SourceFile;
use crate::syntax::lexer::Lexer;

fn at(width: usize, text: &str) -> String {
    in_style(Style { width, ..Style::default() }, text)
}

fn in_style(style: Style, text: &str) -> String {
    check_invariants(text, style);
    format(&SourceFile::new(text), style).unwrap()
}

/// One of each kind of statement, literal and term.
const LANGUAGE: &str = r#"
{color(X, 1 .. n)}=1:-node(X).
:-edge(X,Y),color(X,C),not   not color(Y,C),X!=Y,-p(-X, - -1, |X - Y;2|, (a,), @f(1), ~X).
a|b;c:d,e:-f:g,h;1<X<=#sup.
1{a;b:c,d}-1:-N=#sum+{W,I:w(I,W);1:;:a},not{}2.
#count{1,a:p(X):q(X),r}>=2.
edge(1,(2 ; 3)). p(1,2;3,4). q("a , b").
:~p(X),q.[X*2@1 , X]
#minimize{C@2,X:cost(X,C);1}.
#show  p / 1 . #show-q/2. #show.
#show f(X):p(X),q.
#external e(1..2):p.[true]
#heuristic a:b.[1@2,sign]
#edge(a,b;c,d):e.
#const n=3.[default]
#program step( t , k ).
#include< incmode >.
#project p(X):q(X).
#defined  d/1.
&diff{a-b;- c + -d,[1,2]:p(X),X<=-1}<= -3:- &b(1),not&c{x: ;y}.
p(2*X+1):-Y=(2*X+1)-|X-1|,Z=X + 1,W=1..2*n+1.
a:-.
"#;

#[test]
fn spaces_follow_the_guide() {
    assert!(SourceFile::new(LANGUAGE).statements().iter().all(|it| it.statement.error.is_none()));
    assert_snapshot!(at(100, LANGUAGE.trim_start()), @r#"
    { color(X,1..n) } = 1 :- node(X).
    :- edge(X,Y), color(X,C), not not color(Y,C), X != Y, -p(-X,--1,|X-Y;2|,(a,),@f(1),~X).
    a | b; c : d, e :- f : g, h; 1 < X <= #sup.
    1 { a; b : c, d } -1 :- N = #sum+ { W,I : w(I,W); 1 : ; : a }, not {} 2.
    #count { 1,a : p(X) : q(X), r } >= 2.
    edge(1,(2;3)). p(1,2; 3,4). q("a , b").
    :~ p(X), q. [X*2@1,X]
    #minimize { C@2,X : cost(X,C); 1 }.
    #show p/1. #show -q/2. #show.
    #show f(X) : p(X), q.
    #external e(1..2) : p. [true]
    #heuristic a : b. [1@2,sign]
    #edge (a,b; c,d) : e.
    #const n = 3. [default]
    #program step(t,k).
    #include <incmode>.
    #project p(X) : q(X).
    #defined d/1.
    &diff { a-b;- c + -d,[1,2] : p(X), X<=-1 } <= -3 :- &b(1), not &c { x : ; y }.
    p(2*X+1) :- Y = (2*X + 1) - |X-1|, Z = X+1, W = 1..2*n+1.
    a :- .
    "#);
}

#[test]
fn long_statements_break_at_their_structure() {
    let text = "\
        reach(Y) :- reach(X), edge(X,Y), open(Y).
        reach(Y,T+1) :- reach(X,T), edge(X,Y), not closed(Y,T), step(T).
        :- reach(X,T), edge(X,Y), not closed(Y,T), step(T).
        1 { move(D,P,T) : disk(D), peg(P); wait(T) : idle } 1 :- step(T).
        total(S) :- S = #sum { W,X,Y : chosen(X,Y), weight(X,Y,W), not free(X,Y), W > 0 }, go.
        #minimize { C@2,X,Y : cycle(X,Y), cost(X,Y,C) }.
        { north; south; east; west; up; down; forward; back }.
        cell(1,1,5; 1,2,3; 1,5,7; 2,1,6; 2,4,1; 2,5,9; 2,6,5).
        note(package(Name,Version),\"needs another version\",Other) :- clash.
        ";
    assert_snapshot!(at(40, text), @r#"
    reach(Y) :-
        reach(X), edge(X,Y), open(Y).
    reach(Y,T+1) :-
        reach(X,T),
        edge(X,Y),
        not closed(Y,T),
        step(T).
    :- reach(X,T),
       edge(X,Y),
       not closed(Y,T),
       step(T).
    1 {
        move(D,P,T) : disk(D), peg(P);
        wait(T) : idle
    } 1 :- step(T).
    total(S) :-
        S = #sum {
            W,X,Y :
                chosen(X,Y),
                weight(X,Y,W),
                not free(X,Y),
                W > 0
        },
        go.
    #minimize {
        C@2,X,Y : cycle(X,Y), cost(X,Y,C)
    }.
    {
        north; south; east; west; up; down;
        forward; back
    }.
    cell(1,1,5; 1,2,3; 1,5,7; 2,1,6; 2,4,1;
        2,5,9; 2,6,5).
    note(package(Name,Version),
        "needs another version",Other) :-
        clash.
    "#);
}

#[test]
fn lines_stay_if_they_are_indented_and_fit() {
    let text = "\
a:-b,
  c,d.
a
 :- b,c.
:-
   b( 1 ),
   c.
  p(X, Y):-q(X),      % one
           q(Y),      % two
           1{r(X);
             r(Y)}.
q(1,
2).
#minimize{1:a;
2:b}.
:- a_long_name(X), another_long_name(X), and_a_third(X),
   b.
";
    assert_snapshot!(at(50, text), @r"
    a :- b,
      c, d.
    a
     :- b, c.
    :-
       b(1),
       c.
    p(X,Y) :- q(X),       % one
              q(Y),       % two
              1 { r(X);
                  r(Y) }.
    q(1,2).
    #minimize {
        1 : a;
        2 : b
    }.
    :- a_long_name(X),
       another_long_name(X),
       and_a_third(X),
       b.
    ");
}

#[test]
fn tables_stay() {
    let tables = [
        "grid(\n    1,1,a; 1,2,b;\n    2,1,c; 2,2,d\n).",
        "p(1,2;\n3,4).",
        "dist(rome,   oslo, 2000).\ndist(london, bonn,  500).\ndist(berlin, graz, 1000).",
        "   up(X) :- a.\nright(X) :- b.",
        "p( 1, 2).\np(10,11).",
        "down(X) :- b.\ndawn(X) :- b.\n% or\nup(X)   :- a,\n           b.\n\nno(X)   :- c.",
        "a(1).\tb(1). c :- d.\na(22).\tb(2).",
    ];
    for table in tables {
        assert_eq!(
            at(20, &format!("x:-y.\n{table}\nx:-y.")),
            format!("x :- y.\n{table}\nx :- y.\n")
        );
    }
    assert_eq!(at(100, "a   :- b,c( 1 ).\nabc :- d."), "a   :- b, c(1).\nabc :- d.\n");
    assert_eq!(at(100, "p(1, 2).\np(3, 4).\nq(a,   b)."), "p(1,2).\np(3,4).\nq(a,b).\n");
}

#[test]
fn a_comment_keeps_its_indentation_unless_it_follows_its_statement() {
    assert_eq!(
        at(100, "% a\n%   b\n    % c\na.\n  % d\n  b."),
        "% a\n%   b\n    % c\na.\n% d\nb.\n"
    );
    assert_eq!(at(100, "a:-b.\t% c\nabc :- d.\t% e"), "a :- b.\t% c\nabc :- d.\t% e\n");
}

#[test]
fn commas_may_have_spaces() {
    let style = Style { spaces_commas: true, ..Style::default() };
    let text = ":~ p(X,(1;2),(a,)),#count{X,Y:q(X,Y)}>1. [1,X]";
    assert_eq!(
        in_style(style, text),
        ":~ p(X, (1;2), (a,)), #count { X, Y : q(X, Y) } > 1. [1, X]\n"
    );
}

#[test]
fn comments_blank_lines_and_rows_stay() {
    let text = "\
  % Facts  

p( 1 ).  p( 2 ).p(3). a:-b. c.%next


a:-b.   % one
a:-c,d. % two
        % and more
  %@ claim :- a,b.
  %* block
     comment *%
a :- b, % why
  % because
  c %* inline *%,

  d.
a % head
  :- b % first
   , c.
";
    assert_snapshot!(at(100, text), @r"
    % Facts  

    p(1).  p(2). p(3).
    a :- b.
    c. %next


    a :- b.    % one
    a :- c, d. % two
               % and more
      %@ claim :- a,b.
      %* block
         comment *%
    a :- b, % why
      % because
      c %* inline *% ,

      d.
    a % head
      :- b % first
       , c.
    ");
}

#[test]
fn scripts_theories_broken_statements_and_marked_regions_stay() {
    let kept = [
        "#script (python)\ndef f( x ):  return x  \n#end .",
        "#theory t{ a{ + : 1,unary } }.",
        "  p( X ) :- q(X) ,, r.  ",
        "a:-b\n c:-d.",
        "% gringo-ls: format off\n  p( 1,  2).  \n  % here\na:-b. c:-d.\n% gringo-ls: format on",
    ];
    for text in kept {
        assert_eq!(
            at(100, &format!("x:-y.\n{text}\nx:-y.")),
            format!("x :- y.\n{text}\nx :- y.\n")
        );
    }
}

#[test]
fn line_ends_and_the_mark_stay() {
    let text = "\u{FEFF}a:-b, % é \r\nc. d:-e.  \r\n\r\nf.";
    assert_eq!(at(100, text), "\u{FEFF}a :-\r\n    b, % é \r\n    c.\r\nd :- e.\r\n\r\nf.\r\n");
    assert_eq!(at(100, ""), "");
    assert!(
        format(&SourceFile::new("% a\rb:-c."), Style::default())
            .unwrap_err()
            .contains("carriage return")
    );
}

#[test]
fn a_change_to_more_than_white_space_is_noticed() {
    assert_eq!(changes::between("a : -b.", "a :-b."), Err(2));
    assert_eq!(changes::between("a. % c\nb.", "a. % c b."), Err(3));
    assert_eq!(changes::between("a. % c", "a."), Err(3));
}

/// Statements of the sample with any white space and comments between their tokens, and now and
/// then a token less.
fn scrambled(rng: &mut Rng) -> String {
    const GAPS: [&str; 14] = [
        "",
        "\t% t\n",
        "\n\t",
        " ",
        "   ",
        "\t",
        "\n",
        "\r\n",
        "\n\n  ",
        " % c\n",
        "%* b *%",
        "\n  % o\n",
        "%* m\n *%\n",
        "  % d\n  % e\n",
    ];
    let lines = LANGUAGE.lines().collect_vec();
    let (noise, loss) = (rng.f32().powi(2), if rng.u8(..5) == 0 { 0.03 } else { 0.0 });
    let mut text = String::new();
    for _ in 0..rng.usize(1..5) {
        let (line, mut end) = (lines[rng.usize(..lines.len())], 0);
        for token in Lexer::new(line) {
            text += &line[end..token.span.range().start];
            text += if rng.f32() < noise { GAPS[rng.usize(..GAPS.len())] } else { "" };
            text += if rng.f32() < loss { "" } else { token.text(line) };
            end = token.span.range().end;
        }
        text += GAPS[rng.usize(..GAPS.len())];
    }
    text
}

#[test]
fn any_layout_keeps_its_statements_and_comments_and_settles_at_once() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..3_000 {
        let style = Style { width: rng.usize(20..70), spaces_commas: rng.bool() };
        check_invariants(&scrambled(&mut rng), style);
    }
}
