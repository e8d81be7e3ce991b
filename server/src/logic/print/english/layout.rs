//! Puts a sentence on lines: one for its start, and one for each item of a list.

use itertools::Itertools;

use super::clause::{Clause, Node, Role, Run, Shape};

#[derive(Debug)]
pub struct Line {
    /// The number of lists that it is in.
    pub depth: usize,
    /// Otherwise it starts the sentence, or goes on after a list.
    pub is_item: bool,
    pub runs: Vec<Run>,
}

pub fn lines(sentence: Clause, has_lists: bool) -> Vec<Line> {
    let mut page = Page { done: Vec::new(), line: Line::new(0, false) };
    page.write(sentence, has_lists.then_some(0));
    if !page.line.runs.last().is_some_and(|run| run.text.ends_with('…')) {
        page.say(".");
    }
    page.start(0, false);
    let first = page.done.iter_mut().flat_map(|line| &mut line.runs).next();
    if let Some(initial) =
        first.filter(|it| it.role == Role::Words).and_then(|it| it.text.get_mut(..1))
    {
        initial.make_ascii_uppercase();
    }
    page.done
}

/// The later lines of an item stand to the right of its dash.
pub fn text(lines: &[Line], width: usize) -> String {
    lines.iter().map(|line| line.filled(width)).join("\n")
}

struct Page {
    done: Vec<Line>,
    line: Line,
}

impl Page {
    /// Without a depth there are no lists.
    fn write(&mut self, clause: Clause, depth: Option<usize>) {
        for node in clause.nodes {
            match (node, depth) {
                (Node::Run(run), _) => self.push(run),
                (Node::Inline(words), None) => self.say(words),
                (Node::Inline(_), Some(_)) => {}
                (Node::Parentheses(inner), _) => {
                    self.say("(");
                    self.write(inner, None);
                    self.say(")");
                }
                (Node::List { heading, items, .. }, Some(depth)) => {
                    self.say(heading);
                    for item in items {
                        self.start(depth + 1, true);
                        self.write(item, Some(depth + 1));
                    }
                }
                (Node::List { joint, items, .. }, None) => {
                    for (index, item) in items.into_iter().enumerate() {
                        self.say(if index > 0 { joint } else { "" });
                        self.write(item.at_most(Shape::Simple), None);
                    }
                }
                (Node::Pause, Some(depth)) if self.line.depth > depth => self.start(depth, false),
                (Node::Pause, _) => self.say(", "),
            }
        }
    }

    fn start(&mut self, depth: usize, is_item: bool) {
        self.done.push(std::mem::replace(&mut self.line, Line::new(depth, is_item)));
    }

    fn say(&mut self, words: &str) {
        self.push(Run { role: Role::Words, text: words.into(), predicate: None });
    }

    fn push(&mut self, run: Run) {
        match self.line.runs.last_mut() {
            _ if run.text.is_empty() => {}
            Some(last) if (last.role, last.predicate) == (run.role, run.predicate) => {
                last.text += &run.text;
            }
            _ => self.line.runs.push(run),
        }
    }
}

impl Line {
    fn new(depth: usize, is_item: bool) -> Self {
        Self { depth, is_item, runs: Vec::new() }
    }

    fn filled(&self, width: usize) -> String {
        let margin = " ".repeat(2 * self.depth + 2);
        let mut text = match (self.depth, self.is_item) {
            (0, _) => String::new(),
            (_, true) => format!("{}- ", &margin[2..]),
            (_, false) => margin.clone(),
        };
        let mut column = text.len();
        for (index, word) in self.words().into_iter().enumerate() {
            let length = word.chars().count();
            // A dash at the start of a line would be an item.
            if index > 0 && column + 1 + length > width && word != "-" && !word.starts_with("- ") {
                text.extend(["\n", &margin]);
                column = margin.len();
            } else if index > 0 {
                text.push(' ');
                column += 1;
            }
            text += &word;
            column += length;
        }
        text
    }

    /// What no break may part.
    fn words(&self) -> Vec<String> {
        let (mut all, mut word) = (Vec::new(), String::new());
        for run in &self.runs {
            for character in run.text.chars() {
                match (character, run.role) {
                    (' ', Role::Words) => all.push(std::mem::take(&mut word)),
                    _ => word.push(character),
                }
            }
        }
        all.push(word);
        all
    }
}
