//! The spelling of each symbol in each notation.

use super::Notation;
use crate::logic::Quantifier;
use crate::syntax::ast::{BinaryOperator, Relation};

/// Prefixes bring the space that must follow them.
pub struct Symbols {
    pub truth: &'static str,
    pub falsity: &'static str,
    pub not: &'static str,
    pub and: &'static str,
    pub or: &'static str,
    pub implies: &'static str,
    pub iff: &'static str,
    /// In the order of `Quantifier`.
    quantifiers: [&'static str; 3],
    /// Between a quantifier's variables and its body.
    pub gap: &'static str,
    /// In the order of `Relation`.
    relations: [&'static str; 6],
    pub member: &'static str,
    pub non_member: &'static str,
    pub integers: &'static str,
    pub integer_mark: &'static str,
    pub any_sort: &'static str,
    pub subset: &'static str,
    pub product: &'static str,
    pub braces: [&'static str; 2],
    pub ellipsis: &'static str,
    pub interval: &'static str,
    pub complement: &'static str,
    /// In the order of `BinaryOperator`, with the spaces around them.
    operators: [&'static str; 9],
}

const UNICODE: Symbols = Symbols {
    truth: "⊤",
    falsity: "⊥",
    not: "¬",
    and: "∧",
    or: "∨",
    implies: "→",
    iff: "↔",
    quantifiers: ["∀", "∃", "∃!"],
    gap: " ",
    relations: ["=", "≠", "<", "≤", ">", "≥"],
    member: "∈",
    non_member: "∉",
    integers: "ℤ",
    integer_mark: ":ℤ",
    any_sort: "_",
    subset: "⊆",
    product: "×",
    braces: ["{", "}"],
    ellipsis: "…",
    interval: "..",
    complement: "~",
    operators: [" ^ ", " ? ", " & ", " + ", " - ", " * ", " / ", " \\ ", "**"],
};

const ASCII: Symbols = Symbols {
    truth: "#true",
    falsity: "#false",
    not: "not ",
    and: "and",
    or: "or",
    implies: "->",
    iff: "<->",
    quantifiers: ["forall ", "exists ", "exists! "],
    relations: ["=", "!=", "<", "<=", ">", ">="],
    member: "in",
    non_member: "not in",
    integers: "int",
    integer_mark: ":int",
    subset: "subset",
    product: "x",
    ellipsis: "...",
    ..UNICODE
};

const LATEX: Symbols = Symbols {
    truth: r"\top",
    falsity: r"\bot",
    not: r"\neg ",
    and: r"\land",
    or: r"\lor",
    implies: r"\rightarrow",
    iff: r"\leftrightarrow",
    quantifiers: [r"\forall ", r"\exists ", r"\exists! "],
    gap: r"\, ",
    relations: ["=", r"\neq", "<", r"\leq", ">", r"\geq"],
    member: r"\in",
    non_member: r"\notin",
    integers: r"\mathbb{Z}",
    integer_mark: r"{:}\mathbb{Z}",
    any_sort: r"\_",
    subset: r"\subseteq",
    product: r"\times",
    braces: [r"\{", r"\}"],
    ellipsis: r"\ldots",
    interval: "..",
    complement: r"{\sim}",
    operators: [
        r" \oplus ",
        r" \mathbin{?} ",
        r" \mathbin{\&} ",
        " + ",
        " - ",
        r" \cdot ",
        " / ",
        r" \mathbin{\backslash} ",
        "^",
    ],
};

impl Symbols {
    pub fn of(notation: Notation) -> &'static Self {
        match notation {
            Notation::Unicode | Notation::English => &UNICODE,
            Notation::Ascii => &ASCII,
            Notation::Latex => &LATEX,
        }
    }

    pub fn quantifier(&self, quantifier: Quantifier) -> &'static str {
        self.quantifiers[quantifier as usize]
    }

    pub fn relation(&self, relation: Relation) -> &'static str {
        self.relations[relation as usize]
    }

    pub fn operator(&self, operator: BinaryOperator) -> &'static str {
        self.operators[operator as usize]
    }
}
