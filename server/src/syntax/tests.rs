use insta::assert_snapshot;

use super::ast::StatementKind;
use super::decode::{Refused, decode};
use super::{SourceFile, limits};

/// One line per statement: its text, and its error with the text that the error points at.
fn outline(file: &SourceFile) -> String {
    let describe = |placed: &super::Placed| {
        let text = file.slice(placed.span()).replace('\n', "⏎");
        match &placed.statement.error {
            None => text,
            Some(error) => {
                let place = file.slice(error.span.shifted(placed.start));
                format!("{text}   ✗ «{place}» {}", error.message)
            }
        }
    };
    file.statements().iter().map(describe).collect::<Vec<_>>().join("\n")
}

fn read(text: &str) -> String {
    outline(&SourceFile::new(text))
}

#[test]
fn periods_inside_other_tokens_end_no_statement() {
    assert_snapshot!(read(r#"p(1..2). q("a. b"). %* c. %* d. *% *% :~ a. [1@2] #const n = 1. [override]
        &tel{ a .>* b } :- c. #script (python) x = 1. #end. #external e. f. #show p/1. #show p/X : q(X)."#), @r#"
    p(1..2).
    q("a. b").
    :~ a. [1@2]
    #const n = 1. [override]
    &tel{ a .>* b } :- c.
    #script (python) x = 1. #end.
    #external e.
    f.
    #show p/1.
    #show p/X : q(X).
    "#);
}

#[test]
fn a_missing_period_is_reported_where_it_belongs() {
    assert_snapshot!(read("size(3)\n% note\ncell(1..S) :- size(S).\na :- b\n:- c.\nd :- e #show d/0.\nf\ng\nh"), @"
    size(3)   ✗ «)» a period is missing at the end of this statement
    cell(1..S) :- size(S).
    a :- b   ✗ «b» a period is missing at the end of this statement
    :- c.
    d :- e   ✗ «e» a period is missing at the end of this statement
    #show d/0.
    f   ✗ «f» a period is missing at the end of this statement
    g   ✗ «g» a period is missing at the end of this statement
    h   ✗ «h» a period is missing at the end of this statement
    ");
}

#[test]
fn a_broken_statement_leaves_its_neighbours_alone() {
    assert_snapshot!(read("rain :-\nwet :- rain.\np(X) :- q(X,\nr(1).\ns(\"open).\nt.\n{ u :- v.\nw(X) :- a(X),\n  x(X) :- b(X).\ny.\n%* open"), @r#"
    rain :-   ✗ «:-» this rule is unfinished: a body and a period must follow `:-`
    wet :- rain.
    p(X) :- q(X,   ✗ «(» this `(` is not closed: `)` is missing
    r(1).
    s("open).   ✗ «"open).» this string is not closed on its line
    t.
    { u :- v.   ✗ «{» this `{` is not closed: `}` is missing
    w(X) :- a(X),   ✗ «,» this statement is unfinished: expected a literal after `,`
    x(X) :- b(X).
    y.
    %* open   ✗ «%*» this comment is not closed with `*%`
    "#);
}

#[test]
fn the_lines_of_one_broken_rule_stay_together() {
    assert_snapshot!(read("p(X) :-\nq(X),\nr(X,,X),\ns(X).\na :- b\n  c.\nd(X)\n  :- e(X) f."), @"
    p(X) :-⏎q(X),⏎r(X,,X),⏎s(X).   ✗ «,» expected a term after `,`, found `,`
    a :- b⏎  c.   ✗ «c» a comma or a period is missing between `b` and `c`
    d(X)⏎  :- e(X) f.   ✗ «f» a comma or a period is missing between `)` and `f`
    ");
}

#[test]
fn errors_are_plain_words() {
    assert_snapshot!(read("p(1,). q :- r,. P(1). a :- X. p(007). a). p(1]. . #shw p/1. p('a'). p(\"\\t\"). é.
        :~ a. b. #const n = 1..2. a :- b :- c. #count. p(1 +). #include x. a\u{a0}."), @r#"
    p(1,).   ✗ «)» expected a term after `,`, found `)`
    q :- r,.   ✗ «.» expected a literal after `,`, found `.`
    P(1).   ✗ «(» `P` is a variable: the name of a predicate or function starts with a lower-case letter
    a :- X.   ✗ «.» `X` ends a term, but an atom or a comparison must stand here
    p(007).   ✗ «0» a number cannot start with 0
    a).   ✗ «)» this `)` closes nothing
    p(1].   ✗ «]» expected `)` to close `(`, found `]`
    .   ✗ «.» this period ends no statement
    #shw p/1.   ✗ «#shw» unknown directive `#shw`: did you mean `#show`?
    p('a').
    p("\t").   ✗ «"\t"» a string knows only the escapes `\\`, `\"` and `\n`
    é.   ✗ «é» names hold only ASCII letters: `é` is allowed in strings and comments alone
    :~ a.   ✗ «.» terms in square brackets must follow this period, as in `[1@0]`
    b.
    #const n = 1..2.   ✗ «1..2» a constant has one value: it cannot hold a variable, an interval or a pool
    a :- b :- c.   ✗ «:-» a rule has only one `:-`: is a period missing before this rule?
    #count.   ✗ «.» expected `{` after `#count`, found `.`
    p(1 +).   ✗ «)» expected a term after `+`, found `)`
    #include x.   ✗ «x» expected a file name in double quotes after `#include`, found `x`
    a .   ✗ « » the character U+00A0 is allowed in strings and comments alone
    "#);
}

#[test]
fn other_dialects_are_named() {
    assert_snapshot!(read("#hide. #domain p(X). a :- 2 [ b = 1, c = 2 ]. #minimize [ a = 1 ]. { a : b : c }.
        { a, b }. p(#abs(X)) :- q(X). #preference(p, subset) { a }. #optimize(p). a :- X := 1."), @"
    #hide.   ✗ «#hide» `#hide` is gringo 3 syntax: list what you want to see with `#show p/1.`, or hide all atoms with `#show.`
    #domain p(X).   ✗ «#domain» `#domain` is gringo 3 syntax: add the domain atom to the body of each rule that uses the variable
    a :- 2 [ b = 1, c = 2 ].   ✗ «[» an aggregate in `[ ]` is gringo 3 syntax: write `#sum{ W,X : p(X,W) }`
    #minimize [ a = 1 ].   ✗ «[» an objective in `[ ]` is gringo 3 syntax: write `#minimize{ W,X : p(X,W) }.`
    { a : b : c }.   ✗ «:» `a : b : c` is gringo 3 syntax: write `a : b, c`
    { a, b }.   ✗ «,» a comma between the elements of `{ }` is gringo 3 syntax: write `{ a; b }`
    p(#abs(X)) :- q(X).   ✗ «#abs» `#abs` is gringo 3 syntax: write `|X|`
    #preference(p, subset) { a }.   ✗ «#preference» `#preference` is an asprin directive, which clingo does not read: run this file with asprin, or write `#minimize`
    #optimize(p).   ✗ «#optimize» `#optimize` is an asprin directive, which clingo does not read: run this file with asprin, or write `#minimize`
    a :- X := 1.   ✗ «:» `:=` is gringo 3 syntax: write `=`
    ");
}

#[test]
fn habits_from_other_languages_are_named() {
    assert_snapshot!(read("p :- \\+ q. p :- 1 =< 2. p :- 1 \\= 2. p :- X is 1. a v b. p([1]). ?- p. p(1.
        :- count{X : p(X)} > 1. // c. #const n 3. #show p 1. #defined p. #external a :- b."), @r#"
    p :- \+ q.   ✗ «\» negation is written `not`
    p :- 1 =< 2.   ✗ «<» "at most" is written `<=`
    p :- 1 \= 2.   ✗ «=» "not equal" is written `!=`
    p :- X is 1.   ✗ «is» arithmetic needs no `is`: write `=`
    a v b.   ✗ «v» a disjunction in a head is written with `;`; in a body it takes two rules
    p([1]).   ✗ «[» clingo has no lists: write a tuple such as `(1, 2)`
    ?- p.   ✗ «?» clingo has no queries: `#show` selects what it prints
    p(1.   ✗ «.» a `)` is missing before this period, which is no decimal point: clingo has only integers
    :- count{X : p(X)} > 1.   ✗ «:» the name of an aggregate starts with `#`, as in `#count{ X : p(X) }`
    // c.   ✗ «/» a comment starts with `%`, or stands in `%* *%`
    #const n 3.   ✗ «3» a constant is declared as `#const n = 3.`
    #show p 1.   ✗ «1» this is written as `#show p/1.`
    #defined p.   ✗ «.» this is written as `#defined p/1.`
    #external a :- b.   ✗ «:-» the body of a directive follows `:`, not `:-`
    "#);
}

#[test]
fn a_broken_statement_still_names_its_predicates() {
    let file = SourceFile::new("1 { p(X, f(Y, Z)) : d(X) } n :- -q(X), X < m, r(.");
    let found = file.statements()[0].statement.occurrences();
    let found: Vec<_> = found.iter().map(|it| format!("{} {:?}", it.predicate, it.role)).collect();
    assert_eq!(found, ["p/2 Head", "d/1 Mention", "-q/1 Mention", "r/1 Mention"]);
}

#[test]
fn only_precomputed_atoms_are_facts() {
    let file = SourceFile::new("p(1, -2, f(a, \"s\"); b). p(1..2). p(1+1). p(X). p :- q.");
    let is_fact = |placed: &super::Placed| matches!(placed.statement.kind, StatementKind::Fact(_));
    assert_eq!(
        file.statements().iter().map(is_fact).collect::<Vec<_>>(),
        [true, false, false, false, false]
    );
}

#[test]
fn an_edit_replaces_only_what_it_touched() {
    let mut file = SourceFile::new(&"p(1).\n".repeat(1000));
    let change = file.edit(3002..3003, "2");
    assert_eq!((change.removed.len(), change.added.len()), (1, 1));
    let change = file.set_text(&"p(1).\n".repeat(1000));
    assert_eq!((change.removed.len(), change.added.len()), (1, 1));
}

#[test]
fn edits_give_the_statements_of_a_fresh_parse() {
    const BITS: [&str; 24] = [
        "p(1).",
        ".",
        "\n",
        "\r\n",
        " ",
        "%",
        "%*",
        "*%",
        "\"",
        "é𝔸",
        ":-",
        ":~ a.",
        "[",
        "1]",
        "q(X)",
        "&a{",
        "}",
        "#script (lua)",
        "#end.",
        "#const n=1.",
        ",",
        "(",
        ">",
        "a :- b, not c. d. e. f(1..2).\n",
    ];
    let mut dice = fastrand::Rng::with_seed(1);
    for _ in 0..40 {
        let mut text = BITS[23].repeat(dice.usize(0..20));
        let mut file = SourceFile::new(&text);
        for _ in 0..40 {
            let start = text.floor_char_boundary(dice.usize(..=text.len()));
            let end = text.floor_char_boundary(start + dice.usize(0..3).pow(3));
            let inserted = if dice.u8(..5) == 0 { "" } else { BITS[dice.usize(..BITS.len())] };
            text.replace_range(start..end, inserted);
            if dice.bool() {
                file.edit(start..end, inserted)
            } else {
                file.set_text(&text)
            };
            assert_eq!(outline(&file), read(&text), "{text:?}");
            assert!(
                file.statements()
                    .iter()
                    .all(|placed| file.statement(placed.id).start == placed.start)
            );
        }
    }
}

#[test]
fn deep_and_long_statements_hit_a_limit() {
    let deep = format!("p({}1{}).", "(".repeat(100_000), ")".repeat(100_000));
    let chain = format!("p({}1).", "1+".repeat(2 * limits::NESTING));
    let long = format!("p :- {}q.", "q, ".repeat(limits::RULE_TOKENS));
    let check = move || {
        for text in [deep, chain, long] {
            let file = SourceFile::new(&format!("{text} ok."));
            let kinds: Vec<_> = file
                .statements()
                .iter()
                .map(|it| it.statement.error.as_ref().map(|it| it.kind))
                .collect();
            assert_eq!(kinds, [Some(super::ast::ErrorKind::Limit), None]);
        }
    };
    std::thread::Builder::new()
        .stack_size(crate::doors::STACK_BYTES)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "p(\"é\").";
    let utf16 = |mark: &[u8], bytes: fn(u16) -> [u8; 2]| {
        mark.iter().copied().chain(text.encode_utf16().flat_map(bytes)).collect::<Vec<_>>()
    };
    for (bytes, refused) in [
        (text.as_bytes().to_vec(), None),
        (b"p(\"\xE9\").".to_vec(), None),
        (format!("\u{FEFF}{text}").into_bytes(), Some(Refused::ByteOrderMark)),
        (utf16(&[0xFF, 0xFE], u16::to_le_bytes), Some(Refused::Utf16)),
        (utf16(&[0xFE, 0xFF], u16::to_be_bytes), Some(Refused::Utf16)),
        (utf16(&[], u16::to_le_bytes), Some(Refused::Utf16)),
    ] {
        assert_eq!(decode(&bytes), (text.to_owned(), refused));
    }
}

#[test]
fn later_forms_and_misplaced_periods_are_named() {
    assert_snapshot!(read(":- not q(1,*). p(f\"{X}\"). :- #count{X : p(X)} > #sum{1 : q}. :~ a [1].
#external e [true]
#show p/1. [false]"), @r#"
    :- not q(1,*).   ✗ «*» `*` as an argument is clingo 6 syntax, which clingo 5 does not read: write `_`
    p(f"{X}").   ✗ «"{X}"» an f-string is clingo 6 syntax, which clingo 5 does not read: build the string in a script, and call that with `@`
    :- #count{X : p(X)} > #sum{1 : q}.   ✗ «#sum» two aggregates cannot be compared directly: name one, as in `N = #count{…}, N < #count{…}`
    :~ a [1].   ✗ «a» the period stands before the square brackets, not after them
    #external e [true]   ✗ «e» a period is missing before the square brackets
    #show p/1. [false]   ✗ «[» `[true]` or `[false]` after `#show p/1.` is clingo 6 syntax, which clingo 5 does not read: remove it, and list only the predicates that you want to see
    "#);
}
