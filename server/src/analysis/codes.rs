//! The kinds of diagnostics, as the configuration names them.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Code {
    Syntax,
    Unsafe,
    Include,
    Limit,
    NonTight,
    NeverTrue,
    Undefined,
    Arity,
    Encoding,
    LocallyTight,
    Claim,
    DoubtfulClaim,
    Refuted,
    Vacuous,
    Conflict,
    RedefinedConstant,
    CyclicConstant,
    Theory,
    NoValue,
    IgnoredTuple,
    GlobalInTuple,
    Unmatched,
    Endless,
    LaterStep,
    MisspelledVariable,
    MisspelledConstant,
    MisspelledHead,
    LowerCaseVariable,
    MergedTuples,
    NeverApplies,
    EmptyInterval,
    Overflow,
    MissingArity,
    SwallowedLiteral,
    XorPower,
    MissingInequality,
    UnequalToPool,
    ChoiceOfOne,
    SelfSupport,
    MisspelledValue,
    UnusedArity,
    EndedPart,
    OperatorName,
    /// A fault in `gringo-ls.toml`, which therefore cannot set its severity.
    #[serde(skip_deserializing)]
    Configuration,
}

impl Code {
    /// Whether clingo refuses a program with such a diagnostic, whatever severity it is given.
    pub fn stops_clingo(self) -> bool {
        use Code::*;
        matches!(self, Syntax | Unsafe | Include | RedefinedConstant | CyclicConstant | Theory)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Unsafe => "unsafe",
            Self::Include => "include",
            Self::Limit => "limit",
            Self::NonTight => "non-tight",
            Self::NeverTrue => "never-true",
            Self::Undefined => "undefined",
            Self::Arity => "arity",
            Self::Encoding => "encoding",
            Self::LocallyTight => "locally-tight",
            Self::Claim => "claim",
            Self::DoubtfulClaim => "doubtful-claim",
            Self::Refuted => "refuted",
            Self::Vacuous => "vacuous",
            Self::Conflict => "conflict",
            Self::RedefinedConstant => "redefined-constant",
            Self::CyclicConstant => "cyclic-constant",
            Self::Theory => "theory",
            Self::NoValue => "no-value",
            Self::IgnoredTuple => "ignored-tuple",
            Self::GlobalInTuple => "global-in-tuple",
            Self::Unmatched => "unmatched",
            Self::Endless => "endless",
            Self::LaterStep => "later-step",
            Self::MisspelledVariable => "misspelled-variable",
            Self::MisspelledConstant => "misspelled-constant",
            Self::MisspelledHead => "misspelled-head",
            Self::LowerCaseVariable => "lower-case-variable",
            Self::MergedTuples => "merged-tuples",
            Self::NeverApplies => "never-applies",
            Self::EmptyInterval => "empty-interval",
            Self::Overflow => "overflow",
            Self::MissingArity => "missing-arity",
            Self::SwallowedLiteral => "swallowed-literal",
            Self::XorPower => "xor-power",
            Self::MissingInequality => "missing-inequality",
            Self::UnequalToPool => "unequal-to-pool",
            Self::ChoiceOfOne => "choice-of-one",
            Self::SelfSupport => "self-support",
            Self::MisspelledValue => "misspelled-value",
            Self::UnusedArity => "unused-arity",
            Self::EndedPart => "ended-part",
            Self::OperatorName => "operator-name",
            Self::Configuration => "configuration",
        }
    }
}
