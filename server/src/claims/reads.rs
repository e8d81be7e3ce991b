//! `%@ reads seat(G,T): "G sits at table T".` gives a predicate its author's words.

use super::comments::{Comment, Keyword, comments};
use super::meaning::unknown;
use crate::logic::read::tokens::{Kind, Token, tokens};
use crate::logic::read::{self, Fault, Named};
use crate::logic::{Formula, Part, Phrase, Sentence, Term, Var, Wording};
use crate::program::Program;
use crate::syntax::ast::UnaryOperator;
use crate::syntax::{Name, Span};

const FORM: &str = r#"write an atom, a colon and its words: `%@ reads seat(G,T): "G sits at T".`"#;

/// The words of all comments without a fault.
pub fn wording(program: &Program) -> Wording {
    Wording::new(phrases(program).0, program.entries().map(|entry| entry.predicate))
}

pub fn faults(program: &Program) -> Vec<super::Fault> {
    phrases(program).1
}

/// The names in the atom and the variables in the words, in order and with their spans in the body.
pub fn names(comment: &Comment) -> Vec<(Span, Named)> {
    let body = &comment.body;
    let (atom, quoted) = sides(body).unwrap_or((body, Span::new(0, 0)));
    let mut found = read::read(atom, &Term::Symbol).1;
    let variable = |(span, word): (Span, &str)| {
        let is_same = |named: &Named| matches!(named, Named::Variable(name, _) if *name == word);
        Some((span.shifted(quoted.start), found.iter().map(|it| it.1).find(is_same)?))
    };
    let mentions: Vec<_> = words(&body[quoted.range()]).filter_map(variable).collect();
    found.extend(mentions);
    found
}

/// The words between the quotes, none of which a variable may be renamed to.
pub fn vocabulary(comment: &Comment) -> Vec<Name> {
    let quoted = sides(&comment.body).map_or("", |(_, span)| &comment.body[span.range()]);
    words(quoted).map(|(_, word)| word.into()).collect()
}

fn phrases(program: &Program) -> (Vec<Phrase>, Vec<super::Fault>) {
    let (mut found, mut faults) = (Vec::new(), Vec::new());
    for comment in comments(program, Keyword::Reads) {
        match phrase(program, &comment, &found) {
            Ok(phrase) => found.push(phrase),
            Err(Fault { span, message }) => {
                let location =
                    if span.range().is_empty() { comment.location } else { comment.locate(span) };
                faults.push(super::Fault { location, message });
            }
        }
    }
    (found, faults)
}

fn phrase(program: &Program, comment: &Comment, earlier: &[Phrase]) -> Result<Phrase, Fault> {
    let whole = |message: String| Fault { span: Span::new(0, 0), message };
    if let Some(message) = comment.misspelling(program) {
        return Err(whole(message));
    }
    let (atom, quoted) = sides(&comment.body).ok_or_else(|| whole(FORM.into()))?;
    let (written, names) = read::read(atom, &Term::Symbol);
    let Sentence { formula: Formula::Atom(predicate, pattern), variables } = written?.sentence
    else {
        return Err(whole(FORM.into()));
    };
    if program.entry(predicate).is_none() {
        let name = names.iter().find(|(_, named)| *named == Named::Predicate(predicate));
        let span = name.map_or(Span::new(0, 0), |it| it.0);
        return Err(Fault { span, message: unknown(program, predicate) });
    }
    let mut vars = Vec::new();
    if !pattern.iter().all(|term| is_pattern(term, &mut vars)) {
        return Err(whole(
            "the atom may have variables, values and functions, but no arithmetic".into(),
        ));
    }
    let named = |word: &str| {
        vars.iter().copied().find(|&it| variables.name(it).is_some_and(|it| it == word))
    };
    let parts = parts(&comment.body[quoted.range()], named);
    let at_words = |message| Fault { span: quoted, message };
    if let Some(&var) = vars.iter().find(|&&var| !parts.contains(&Part::Argument(var))) {
        return Err(match variables.name(var) {
            Some(name) => at_words(format!(
                "the words must mention `{name}`, or different atoms would read alike"
            )),
            None => whole("give each `_` a name, and mention it in the words".into()),
        });
    }
    if !parts.iter().any(|it| matches!(it, Part::Words(words) if !words.trim().is_empty())) {
        return Err(whole("there are no words between the quotes".into()));
    }
    let phrase = Phrase { predicate, pattern, parts };
    clash(&phrase, earlier).map_or(Ok(phrase), |message| Err(whole(message)))
}

/// Variables are numbered as they first occur, so equal patterns are equal whatever their names.
fn clash(new: &Phrase, earlier: &[Phrase]) -> Option<String> {
    let is_alike = |parts: (&Part<Var>, &Part<Var>)| {
        parts.0 == parts.1 || matches!(parts, (Part::Argument(_), Part::Argument(_)))
    };
    earlier.iter().find_map(|old| {
        if (old.predicate, &old.pattern) == (new.predicate, &new.pattern) {
            return Some(format!("an earlier comment gives {} its words", old.predicate));
        }
        (old.parts.len() == new.parts.len() && old.parts.iter().zip(&new.parts).all(is_alike))
            .then(|| format!("these words already stand for atoms of {}", old.predicate))
    })
}

/// The atom, and the place of what stands between the quotes.
fn sides(body: &str) -> Option<(&str, Span)> {
    let all = tokens(body);
    let end = all.len() - 1 - usize::from(matches!(all[..], [.., Token { text: ".", .. }, _]));
    match all[..end] {
        [_, .., colon @ Token { text: ":", .. }, Token { kind: Kind::String, span, .. }] => {
            let quoted = Span { start: span.start + 1, end: span.end - 1 };
            Some((&body[..colon.span.range().start], quoted))
        }
        _ => None,
    }
}

fn is_pattern(term: &Term, vars: &mut Vec<Var>) -> bool {
    match term {
        Term::Variable(var) => {
            vars.push(*var);
            true
        }
        Term::Function(..) | Term::Unary(UnaryOperator::Minus, _) => {
            term.children().iter().all(|inner| is_pattern(inner, vars))
        }
        _ => term.children().is_empty() && term.is_ground(),
    }
}

fn parts(text: &str, variable: impl Fn(&str) -> Option<Var>) -> Vec<Part<Var>> {
    let text = text.trim().trim_end_matches('.');
    let plain = |words: &str| {
        let words = words.replace("\\\\", "\0").replace("\\\"", "\"").replace("\\n", " ");
        let words = words.replace('\0', "\\").replace(char::is_control, " ");
        (!words.is_empty()).then_some(Part::Words(words))
    };
    let (mut found, mut end) = (Vec::new(), 0);
    for (span, var) in words(text).filter_map(|(span, word)| Some((span, variable(word)?))) {
        found.extend(plain(&text[end..span.range().start]));
        found.push(Part::Argument(var));
        end = span.range().end;
    }
    found.extend(plain(&text[end..]));
    found
}

/// The prime of `X'` is part of the word, and that of `X's` is not.
fn words(text: &str) -> impl Iterator<Item = (Span, &str)> {
    text.split(|it: char| !it.is_alphanumeric() && !"_'".contains(it)).map(move |word| {
        let word = word.strip_suffix("'s").unwrap_or(word);
        let start = word.as_ptr() as usize - text.as_ptr() as usize;
        (Span::new(start, start + word.len()), word)
    })
}
