//! The names in generated rules.

use itertools::Itertools;

use crate::logic::evaluate::Value;
use crate::syntax::Name;
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

/// Gives names that nothing of the user's can have.
#[derive(Clone, Copy)]
pub struct Helpers {
    prefix: Name,
}

impl Helpers {
    /// `asked` is all other text of the user's that will stand in generated programs.
    pub fn apart_from(snapshots: &[&Snapshot], asked: &str) -> Self {
        let mut texts = vec![asked.to_owned()];
        for Snapshot { program, setting, .. } in snapshots {
            texts.extend(program.files().map(|file| program.source(file).text().to_string()));
            texts.extend(setting.constants.iter().map(|it| format!("{} {}", it.0, it.1)));
        }
        let mut prefixes = (0..).map(|number| format!("_h{number}_"));
        let prefix = prefixes.find(|prefix| !texts.iter().any(|text| text.contains(prefix)));
        Self { prefix: Name::from(&prefix.unwrap_or_default()) }
    }

    pub fn name(self, word: &str) -> String {
        format!("{}{word}", self.prefix)
    }

    /// The word that a helper's atom is named after; `None` for an atom of the user's.
    pub fn word(self, atom: &Value) -> Option<&'static str> {
        atom.predicate()?.name.as_str().strip_prefix(self.prefix.as_str())
    }
}

/// An atom, a function or, without a name, a tuple.
pub fn applied(name: &str, arguments: &[String]) -> String {
    match arguments {
        [] if !name.is_empty() => name.to_owned(),
        [only] if name.is_empty() => format!("({only},)"),
        _ => format!("{name}({})", arguments.join(",")),
    }
}

/// `p(X0,X1)` for `p/2`.
pub fn schema(predicate: Predicate) -> String {
    let variables = (0..predicate.arity).map(|index| format!("X{index}")).collect_vec();
    applied(&Value::atom(predicate, []).to_string(), &variables)
}
