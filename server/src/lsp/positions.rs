//! Between byte offsets and the lines and columns of the protocol.

use ropey::Rope;
use tower_lsp::lsp_types::{Position, Range};

use crate::syntax::Span;

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

impl Encoding {
    pub fn position(self, text: &Rope, offset: u32) -> Position {
        let offset = offset as usize;
        let line = text.byte_to_line(offset);
        let start = text.line_to_byte(line);
        let units = |offset| text.char_to_utf16_cu(text.byte_to_char(offset));
        let is_ascii = text.len_bytes() == text.len_chars();
        let column = if self == Self::Utf8 || is_ascii {
            offset - start
        } else {
            units(offset) - units(start)
        };
        Position::new(line as u32, column as u32)
    }

    pub fn range(self, text: &Rope, span: Span) -> Range {
        Range::new(self.position(text, span.start), self.position(text, span.end))
    }

    /// A position past the end of its line or of the text means that end, and one inside a
    /// character its start.
    pub fn offset(self, text: &Rope, position: Position) -> u32 {
        let Some(line) = text.get_line(position.line as usize) else {
            return text.len_bytes() as u32;
        };
        let backwards = line.chars_at(line.len_chars()).reversed();
        let line = line
            .slice(..line.len_chars() - backwards.take_while(|it| "\r\n".contains(*it)).count());
        let column = position.character as usize;
        let characters = match self {
            Self::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            Self::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
        };
        (text.line_to_byte(position.line as usize) + line.char_to_byte(characters)) as u32
    }

    pub fn span(self, text: &Rope, range: Range) -> Span {
        let (start, end) = (self.offset(text, range.start), self.offset(text, range.end));
        Span { start: start.min(end), end: start.max(end) }
    }

    pub fn width(self, text: &str) -> u32 {
        (if self == Self::Utf8 { text.len() } else { text.encode_utf16().count() }) as u32
    }
}
