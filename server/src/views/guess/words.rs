//! What the names of predicates and variables suggest, in English and some of its neighbours.

use crate::views::family::Column;
use crate::views::survey::Survey;

pub struct Words(&'static str);

pub const TIME: Words = Words(
    "time step timestep timepoint moment turn instant tick tiempo paso temps etape zeit schritt",
);
pub const ROW: Words = Words("row line fila ligne lig zeile riga linha");
pub const COLUMN: Words = Words("col column columna colonne spalte colonna coluna");
pub const CELL: Words = Words(
    "cell grid board square field tile wall obstacle queen matrix pixel pos position coord celda \
     casilla tablero reina case cellule grille reine zelle feld",
);
pub const DAY: Words = Words("day weekday week dia jour tag");
pub const SHIFT: Words = Words("shift slot period hour time timeslot turno hora creneau schicht");
pub const NODE: Words = Words("node vertex vertice vtx city town nodo noeud sommet ville knoten");
pub const EDGE: Words = Words(
    "edge arc road link adj adjacent neighbor neighbour connected connection border street route \
     flight arco arista arete conectado vecino voisin kante",
);
pub const ACTION: Words = Words(
    "do doe occ occur action act exec execute move happen apply perform accion mover ejecutar",
);
/// Predicates that only wrap what they are about.
pub const WRAPPER: Words = Words("do doe occ occur action exec execute happen apply hold h o true");
pub const COLOR: Words = Words("color colour colored coloured paint couleur farbe pintar");

impl Words {
    /// Whether a part of the name is one of the words: `is_row`, `rangeRow`, `Row2` or `rows`.
    pub fn hear(&self, name: &str) -> bool {
        parts(name).any(|part| self.are(part))
    }

    /// Whether the name is one of the words, but for its case, a plural or a number.
    pub fn are(&self, name: &str) -> bool {
        let name = stem(name);
        let singular = name.strip_suffix('s').unwrap_or(name);
        let is_it = |word: &str| [name, singular].iter().any(|it| it.eq_ignore_ascii_case(word));
        self.0.split_whitespace().any(is_it)
    }

    /// Whether the column's own name says so, or a unary predicate that lists its values.
    pub fn name(&self, survey: &Survey, column: &Column) -> bool {
        let mut nouns = column.sort.into_iter().flat_map(|sort| survey.nouns(sort));
        column.name.is_some_and(|name| self.hear(&name)) || nouns.any(|noun| self.are(&noun.name))
    }
}

/// The letter of `X`, `X1`, `X'` or `XX`, as a capital.
pub fn letter(column: &Column) -> Option<char> {
    let mut letters = stem(column.name?.as_str()).chars();
    let first = letters.next()?;
    letters.all(|other| other == first).then(|| first.to_ascii_uppercase())
}

fn stem(name: &str) -> &str {
    name.trim_matches(|it: char| !it.is_ascii_alphabetic())
}

fn parts(name: &str) -> impl Iterator<Item = &str> {
    name.split('_').flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let is_hump =
                |pair: &[u8]| pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase();
            let end = rest.as_bytes().windows(2).position(is_hump).map_or(rest.len(), |it| it + 1);
            let part;
            (part, rest) = rest.split_at(end);
            Some(part).filter(|part| !part.is_empty())
        })
    })
}
