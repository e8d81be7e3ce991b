//! The facts of a predicate, with their pools, intervals, constants and arithmetic worked out.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::logic::evaluate::Value;
use crate::program::Program;
use crate::syntax::Name;
use crate::syntax::ast::{
    Atom, Head, Predicate, Statement, StatementKind, Term, TermKind, UnaryOperator,
};
use crate::syntax::limits::DEFINITION_DEPTH;

/// A statement that stands for more atoms is passed over, and they count as derived.
const MOST_VALUES: usize = 200_000;

/// The values of the constants that one constant is defined by, while that is worked out.
type Known<'a> = Option<&'a FxHashMap<Name, Vec<Value>>>;

#[derive(Debug, Default)]
pub struct Facts {
    /// In the order in which they are written.
    pub atoms: Vec<Value>,
    /// Whether some rule, or a fact that was passed over, may give further atoms.
    pub is_partial: bool,
    ranks: FxHashMap<Value, usize>,
}

impl Facts {
    pub fn of(program: &Program, predicate: Predicate) -> Self {
        let mut facts = Self::default();
        let Some(entry) = program.entry(predicate) else { return facts };
        for at in program.in_order(entry.definitions()) {
            // Another part may never be grounded.
            let atom = as_fact(program.statement(at)).filter(|_| program.part_of(at).is_none());
            facts.is_partial |= atom.is_none();
            for row in atom.into_iter().flat_map(|atom| atom.rows_of(predicate)) {
                let rows = rows(program, row, None);
                facts.is_partial |= rows.is_none();
                for arguments in rows.unwrap_or_default() {
                    let atom = Value::atom(predicate, arguments);
                    facts.ranks.entry(atom).or_insert_with_key(|atom| {
                        facts.atoms.push(atom.clone());
                        facts.atoms.len()
                    });
                }
            }
        }
        facts
    }

    pub fn rank(&self, atom: &Value) -> Option<usize> {
        self.ranks.get(atom).copied()
    }
}

fn as_fact(statement: &Statement) -> Option<&Atom> {
    match &statement.kind {
        StatementKind::Fact(atom) => Some(atom),
        StatementKind::Rule(rule) if rule.body.is_empty() => match &rule.head {
            Head::Disjunction(disjuncts) => match &**disjuncts {
                [only] if only.condition.is_none() => only.literal.positive_atom(),
                _ => None,
            },
            _ => None,
        },
        _ => None,
    }
}

/// The one integer that a term stands for.
pub fn integer(program: &Program, term: &Term) -> Option<i32> {
    match &values(program, term, None)?[..] {
        [only] => only.integer(),
        _ => None,
    }
}

fn rows(program: &Program, terms: &[Term], known: Known) -> Option<Vec<Vec<Value>>> {
    let columns: Vec<_> =
        terms.iter().map(|it| values(program, it, known)).collect::<Option<_>>()?;
    let count = columns.iter().map(Vec::len).fold(1, usize::saturating_mul);
    match count {
        1 => Some(vec![columns.into_iter().flatten().collect()]),
        0..=MOST_VALUES => Some(columns.into_iter().multi_cartesian_product().collect()),
        _ => None,
    }
}

/// `None` if they are not known, or too many.
fn values(program: &Program, term: &Term, known: Known) -> Option<Vec<Value>> {
    let rows = || rows(program, term.children(), known).map(Vec::into_iter);
    let pair = |row: Vec<Value>| row[0].integer().zip(row[1].integer());
    Some(match &term.kind {
        TermKind::Integer(number) => vec![Value::Integer(*number)],
        TermKind::String(text) => vec![Value::String(*text)],
        TermKind::Infimum => vec![Value::Infimum],
        TermKind::Supremum => vec![Value::Supremum],
        TermKind::Constant(name) => match known {
            _ if program.default_of(*name).is_none() => vec![Value::symbol(*name)],
            Some(known) => known.get(name)?.clone(),
            None => constant(program, *name)?,
        },
        TermKind::Variable(_) | TermKind::Anonymous | TermKind::Call(..) => return None,
        TermKind::Function(name, _) => rows()?.map(|row| Value::function(*name, row)).collect(),
        TermKind::Unary(UnaryOperator::Minus, _) => {
            rows()?.filter_map(|it| it[0].minus()).collect()
        }
        TermKind::Unary(operator, _) => {
            rows()?.filter_map(|it| operator.apply(it[0].integer()?)).map(Value::Integer).collect()
        }
        TermKind::Binary(operator, _) => {
            let results = rows()?.filter_map(pair).filter_map(|it| operator.apply(it.0, it.1));
            results.map(Value::Integer).collect()
        }
        TermKind::Interval(_) => {
            bounded(rows()?.filter_map(pair).flat_map(|it| it.0..=it.1).map(Value::Integer))?
        }
        TermKind::Pool(members) => {
            let each = members.iter().map(|it| values(program, it, known));
            bounded(each.collect::<Option<Vec<_>>>()?.into_iter().flatten())?
        }
    })
}

fn constant(program: &Program, name: Name) -> Option<Vec<Value>> {
    let mut known = FxHashMap::default();
    for (name, term) in program.definitions([name], DEFINITION_DEPTH) {
        known.insert(name, values(program, term, Some(&known))?);
    }
    known.remove(&name)
}

fn bounded(values: impl Iterator<Item = Value>) -> Option<Vec<Value>> {
    Some(values.take(MOST_VALUES + 1).collect_vec()).filter(|all| all.len() <= MOST_VALUES)
}
