//! The colors that views use. A client has one shade for each name.

use crate::logic::evaluate::Value;

/// In the order in which they are handed out, with their names in other languages. The last three
/// are used only for values that are called so.
const COLORS: [(&str, &str); 12] = [
    ("blue", "azul bleu blau"),
    ("orange", "naranja naranjo"),
    ("green", "verde vert gruen"),
    ("purple", "violet magenta morado lila"),
    ("red", "rojo rouge rot"),
    ("cyan", "teal turquoise celeste"),
    ("yellow", "amarillo jaune gelb"),
    ("pink", "rosa rose"),
    ("brown", "marron braun"),
    ("gray", "grey gris grau"),
    ("black", "negro noir schwarz"),
    ("white", "ivory blanco blanc weiss"),
];

pub fn palette() -> impl Iterator<Item = &'static str> + Clone {
    COLORS[..COLORS.len() - 3].iter().map(|color| color.0)
}

pub fn named_color(value: &Value) -> Option<&'static str> {
    let text = match value {
        Value::String(text) => *text,
        _ => value.predicate().filter(|it| it.arity == 0 && !it.negated)?.name,
    };
    let is_it = |name: &str| name.eq_ignore_ascii_case(&text);
    COLORS.iter().find(|(name, others)| is_it(name) || others.split(' ').any(is_it)).map(|it| it.0)
}
