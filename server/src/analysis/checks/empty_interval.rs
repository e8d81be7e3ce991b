//! `floor(9..1).`

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::{Rule, TermKind};

pub fn check(probe: &Probe, rule: &Rule) {
    rule.walk(&mut |term| {
        let TermKind::Interval(ends) = &term.kind else { return };
        let Some((first, last)) = ends[0].as_integer().zip(ends[1].as_integer()) else { return };
        if first > last {
            let message =
                format!("{} is empty, because an interval only counts up", probe.quote(term.span));
            let finding = probe.finding(Code::EmptyInterval, term.span, message);
            probe.report(finding.respelled(format!("{last}..{first}")));
        }
    });
}
