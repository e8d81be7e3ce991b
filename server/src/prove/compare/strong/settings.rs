//! A constant, a script or a theory matters to other rules, even if none of those compared uses it.

use rustc_hash::FxHashSet;

use super::excerpt::{Rules, is_setting};
use crate::prove::compare::defaults;
use crate::prove::compare::shared::Wording;
use crate::prove::theory::quoted;
use crate::prove::verdict::Verdict;
use crate::syntax::ast::StatementKind;

/// What is left of the verdict that the rules are equivalent.
pub fn heeded(mut verdict: Verdict, [old, new]: [&Rules; 2]) -> Verdict {
    let mut names = Vec::new();
    for (own, other, name) in [(old, new, "old"), (new, old, "new")] {
        let (program, others) = (&own.snapshot.program, &other.snapshot.program);
        let settings = others.statements().filter(|(_, it)| is_setting(&it.statement.kind));
        let known: FxHashSet<_> = settings.map(|(at, _)| Wording::of(others, at)).collect();
        for &at in &own.statements {
            match &program.statement(at).kind {
                kind if !is_setting(kind) || known.contains(&Wording::of(program, at)) => {}
                StatementKind::Const(constant) if !constant.overrides => names.push(constant.name),
                _ => {
                    return Verdict::unknown(format!(
                        "Only the {name} program has {}, which other rules may depend on.",
                        quoted(program, at)
                    ));
                }
            }
        }
    }
    for change in defaults::changes([&old.snapshot.program, &new.snapshot.program], names) {
        if !verdict.reason.contains(&change) {
            verdict.reason += &format!(" {change}");
        }
    }
    verdict
}
