use itertools::Itertools;

use super::Value;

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
