//! Writes a hover in Markdown, or as plain text.

use itertools::Itertools;
use serde_json::json;
use tower_lsp::lsp_types::{Location, Position};

use crate::ide::hover::{Action, Block};
use crate::logic::Notation;
use crate::lsp::markdown;
use crate::lsp::request::Context;

pub const SHOW_SPECIFICATION: &str = "gringo.showSpecification";

pub struct Writer<'a> {
    pub context: &'a Context,
    /// The position of the hover, if a claim can start from there.
    pub claim: Option<Position>,
}

impl Writer<'_> {
    pub fn write(&self, blocks: &[Block]) -> String {
        let is_markdown = self.context.abilities.markdown;
        let (mut text, mut follows_fence) = (String::new(), false);
        for block in blocks {
            let written = if is_markdown { self.as_markdown(block) } else { as_plain_text(block) };
            // A fence needs no empty line beside it.
            let is_fence = is_markdown && matches!(block, Block::Code(_) | Block::Formulas(_));
            if !written.is_empty() {
                if !text.is_empty() {
                    text += if is_fence || follows_fence { "\n" } else { "\n\n" };
                }
                text += &written;
                follows_fence = is_fence;
            }
        }
        text
    }

    fn as_markdown(&self, block: &Block) -> String {
        let context = self.context;
        match block {
            Block::Prose(text) => markdown::prose(text),
            Block::Quote(text) => markdown::escaped(text),
            Block::Code(text) => markdown::fenced("clingo", text),
            Block::Formulas(text) if context.settings.notation == Notation::Latex => {
                markdown::fenced("latex", text)
            }
            Block::Formulas(text) if context.settings.notation == Notation::English => {
                markdown::fenced("text", text)
            }
            Block::Formulas(text) => markdown::fenced("gringo-formula", text),
            Block::Links(_, targets) if targets.is_empty() => String::new(),
            Block::Links(lead, targets) => {
                let mut links = targets.iter().filter_map(|(label, target)| {
                    let Location { uri, range } = context.location(*target)?;
                    Some(markdown::link(label, &format!("{uri}#L{}", range.start.line + 1)))
                });
                format!("{lead} {}", links.join(", "))
            }
            Block::Title(text, actions) => {
                let actions = actions.iter().filter(|_| context.abilities.command_links);
                let links = actions.filter_map(|&action| self.command_link(action));
                [markdown::prose(text)].into_iter().chain(links).join(" · ")
            }
        }
    }

    fn command_link(&self, action: Action) -> Option<String> {
        let uri = self.context.uri(self.context.file)?;
        let (label, command, argument) = match action {
            Action::ShowSpecification(topic) => (
                "Specification",
                SHOW_SPECIFICATION,
                json!({"uri": uri, "entry": topic.to_string()}),
            ),
            Action::ShowGraph(it) => {
                ("Graph", "gringo.showGraph", json!({"uri": uri, "entry": it}))
            }
            Action::ChooseInstance => {
                ("Choose an instance", "gringo.chooseInstance", json!({"uri": uri}))
            }
            Action::Claim => {
                ("Claim this", "gringo.claimThis", json!({"uri": uri, "position": self.claim?}))
            }
        };
        let arguments = json!([argument]).to_string();
        let encoded = arguments.bytes().map(|byte| match byte {
            b'/' | b'.' | b':' | b'-' | b'_' => char::from(byte).to_string(),
            _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        });
        Some(markdown::link(label, &format!("command:{command}?{}", encoded.format(""))))
    }
}

fn as_plain_text(block: &Block) -> String {
    match block {
        Block::Prose(text) | Block::Quote(text) | Block::Code(text) | Block::Formulas(text) => {
            text.clone()
        }
        Block::Title(text, _) => text.clone(),
        Block::Links(_, targets) if targets.is_empty() => String::new(),
        Block::Links(lead, targets) => {
            format!("{lead} {}", targets.iter().map(|it| &it.0).join(", "))
        }
    }
}
