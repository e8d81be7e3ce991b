use itertools::Itertools;

use super::{Constants, Value};
use crate::logic::read::read;
use crate::logic::{Sort, Term};
use crate::syntax::Name;

#[test]
fn values_are_read_printed_and_ordered_as_by_clingo() {
    let sorted =
        r#"#inf -2147483648 1 () a b -() -a "a" "a\n\"\\" (1,) f(1) g(0) (1,2) a(1,-2) -f(1) #sup"#;
    let values = sorted.split(' ').rev().map(|text| text.parse::<Value>().unwrap());
    assert_eq!(values.sorted().join(" "), sorted);
    assert_eq!(" p( (1) , f() ) ".parse::<Value>().unwrap().to_string(), "p(1,f)");
}

#[test]
fn only_precomputed_terms_are_values() {
    for text in
        ["", "X", "_", "p(", "p(1,)", "p(1 2)", "1+1", "p. q", "not", "\"", "-#inf", "2147483648"]
    {
        assert!(text.parse::<Value>().is_err(), "{text}");
    }
}

/// `expected` has a formula on each line, after its truth in the atoms: `true`, `false` or `unknown`.
fn check(atoms: &str, expected: &str) {
    let atoms = atoms.split(' ').map(|text| text.parse::<Value>().unwrap()).collect();
    let constants = Constants::from_iter([("n".into(), Value::Integer(3))]);
    let constant = |name: Name| match name.as_str() {
        "n" | "m" => Term::Placeholder(name, Sort::Integer),
        _ => Term::Symbol(name),
    };
    for line in expected.trim().lines() {
        let (truth, text) = line.trim().split_once(' ').unwrap();
        let sentence = read(text, &constant).0.unwrap_or_else(|_| panic!("{text}")).sentence;
        assert_eq!(sentence.truth(&atoms, &constants), truth.parse().ok(), "{text}");
    }
}

#[test]
fn atoms_equations_and_bounds_confine_a_quantifier() {
    let expected = "
        true forall X (p(X) <-> X in 1..n)
        false forall X (p(X) <-> X in 0..n)
        true forall X, Y (e(X, f(Y)) -> p(X) and not p(Y))
        true forall N:int (p(2 * N + 1) -> N = 0 or N = 1)
        true forall X, Y (1 <= X < Y <= n -> p(X) and p(Y))
        false exists X, Y (1 <= X < Y <= n and X = n)
        true forall X (p(X) or X = a -> X != 0)
        true exists! X e(X, f(a))
        false exists! X p(X)
        true forall X (exists! Y e(X, Y) -> X = 2)";
    check("p(1) p(2) p(3) e(1,f(a)) e(1,f(b)) e(2,f(b))", expected);
}

#[test]
fn aggregates_range_over_distinct_tuples() {
    let expected = "
        true #count{X : exists Y w(X, Y)} = 2
        true #sum{Y, X : w(X, Y)} = 4
        true #sum+{Y, X : w(X, Y)} = 5
        true #max{Y : exists X w(X, Y)} = c
        true #min{X : q(X)} = #sup
        true forall S (S = #count{Y : w(a, Y)} -> S = 2)";
    check("w(a,5) w(a,c) w(b,-1)", expected);
}

#[test]
fn what_is_not_confined_is_unknown_unless_a_witness_turns_up() {
    let expected = "
        unknown forall N:int (N * 0 = 0)
        unknown exists N:int (N * N = 49)
        unknown #count{X : not p(X)} > 0
        unknown p(m)
        unknown exists X (X in 2147483647 + 1)
        false exists X (X in 1 / 0)
        false forall X p(X)
        true p(m) or p(1)";
    check("p(1)", expected);
}
