//! The rows of an atom's reasons.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Nesting, Row, RowKind};
use crate::claims::wording;
use crate::explain::{Form, Instance, Node, Origin, progression};
use crate::logic::Wording;
use crate::program::{Location, StatementRef};
use crate::syntax::lexer;
use crate::words::shortened;
use crate::workspace::Snapshot;

const WIDTH: usize = 200;

/// Fewer steps that repeat the first one are written out.
const REPEATED: usize = 2;

pub struct Pen<'a> {
    pub snapshot: &'a Snapshot,
    words: Wording,
}

/// An atom that rests on another of its predicate, through one of its rules.
#[derive(Clone, Copy)]
struct Step<'a> {
    node: &'a Node,
    rule: &'a Instance,
    next: &'a Node,
}

impl<'a> Pen<'a> {
    pub fn new(snapshot: &'a Snapshot) -> Self {
        Self { snapshot, words: wording(&snapshot.program) }
    }

    /// An atom's label is a literal that holds. Steps that repeat the first are said once.
    pub fn row(&self, node: &Node) -> Row {
        let steps = node
            .rules
            .iter()
            .flat_map(|rule| rule.because.iter().map(move |next| Step { node, rule, next }));
        let repeated = steps.filter(Step::is_recursive).find_map(|first| {
            let others = std::iter::successors(first.repeated(&first), |it| first.repeated(it));
            let others = others.collect_vec();
            let values = progression(&others.iter().map(|it| it.rule).collect_vec())?;
            (others.len() >= REPEATED).then_some((first, others, values))
        });
        let Some((first, others, values)) = repeated else {
            return self.with_children(node, &|child| vec![self.row(child)]);
        };
        self.with_children(node, &|child| {
            let Some(last) = others.last().filter(|_| std::ptr::eq(child, first.next)) else {
                return vec![self.row(child)];
            };
            let alone = |step: &Step| {
                let is_aside = |it: &&Node| !std::ptr::eq(*it, step.next);
                self.with_children(step.node, &|it| {
                    Some(it).filter(is_aside).map(|it| self.row(it)).into_iter().collect()
                })
            };
            let summary =
                Row::note(format!("likewise for {values}"), others.iter().map(alone).collect());
            vec![Row { nesting: Nesting::Repetitions, ..summary }, self.row(last.next)]
        })
    }

    fn with_children(&self, node: &Node, rows_of: &dyn Fn(&Node) -> Vec<Row>) -> Row {
        let kind = match node.form {
            Form::Note | Form::Consequence => RowKind::Note,
            _ if node.holds || node.is_negated => RowKind::True,
            _ => RowKind::False,
        };
        let fails = (node.form == Form::Test && !node.holds).then_some("fails");
        let remark = fails.into_iter().chain(node.remark.as_deref()).join(": ");
        let rules = node.rules.iter().filter(|_| node.origin != Origin::Fact).map(|rule| {
            let values = (!rule.values.is_empty()).then(|| format!("with {}", rule.values_text()));
            let children = rule.because.iter().flat_map(rows_of).collect();
            let row = Row { children, ..self.statement(RowKind::Rule, rule.at) };
            row.described(&values.iter().chain(&rule.remark).join("; "))
        });
        let source = node.rules.first().filter(|_| node.holds).map(|rule| rule.at);
        let row = Row {
            description: node.reach.clone(),
            location: source.or(node.definition).map(|at| self.place(at)),
            children: rules.chain(node.because.iter().flat_map(rows_of)).collect(),
            unfold: node.atom.clone().filter(|_| node.is_cut),
            ..Row::new(kind, shortened(node.literal(), WIDTH))
        };
        row.described(&remark).described(&self.words_of(std::slice::from_ref(node)))
    }

    /// The atoms among the nodes that their author has words for, in those words.
    pub fn words_of(&self, nodes: &[Node]) -> String {
        let atoms = nodes.iter().filter(|it| it.form == Form::Atom);
        atoms.filter_map(|it| self.words.literal(&it.literal())).join(", ")
    }

    pub fn place(&self, at: StatementRef) -> Location {
        self.snapshot.program.location(at)
    }

    pub fn statement(&self, kind: RowKind, at: StatementRef) -> Row {
        let location = self.place(at);
        let text = lexer::one_line(&self.snapshot.program.source(at.file).slice(location.span));
        Row { location: Some(location), ..Row::new(kind, shortened(text, WIDTH)) }
    }
}

impl<'a> Step<'a> {
    fn is_recursive(&self) -> bool {
        let Self { node, next, .. } = self;
        node.predicate.is_some() && (node.predicate, node.holds) == (next.predicate, next.holds)
    }

    /// The step after `previous`, if it takes the same rule as this one and brings in no other statement.
    fn repeated(&self, previous: &Step<'a>) -> Option<Step<'a>> {
        let node = previous.next;
        let rules = node.rules.iter().filter(|it| it.at == self.rule.at);
        let steps =
            rules.flat_map(|rule| rule.because.iter().map(move |next| Step { node, rule, next }));
        let step = steps.filter(Step::is_recursive).max_by_key(|it| it.next.rules.len())?;
        step.statements().is_subset(&self.statements()).then_some(step)
    }

    /// All that are cited apart from the next step, facts aside.
    fn statements(&self) -> FxHashSet<StatementRef> {
        let (mut found, mut open) = (FxHashSet::default(), vec![self.node]);
        while let Some(node) = open.pop() {
            found.extend(node.rules.iter().filter(|_| node.origin != Origin::Fact).map(|it| it.at));
            open.extend(node.children().filter(|it| !std::ptr::eq(*it, self.next)));
        }
        found
    }
}

/// No later question can be about the same atoms, so what is cut stays cut.
pub fn final_row(row: Row) -> Row {
    let cut = row.unfold.map(|_| "not explained further".into());
    let children = row.children.into_iter().map(final_row).collect();
    Row { description: row.description.or(cut), unfold: None, children, ..row }
}
