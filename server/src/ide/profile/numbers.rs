//! Counts as a person would write them.

use itertools::Itertools;

/// "27,000".
pub fn exactly(count: f64) -> String {
    let digits = format!("{count:.0}").into_bytes();
    digits.rchunks(3).rev().map(String::from_utf8_lossy).join(",")
}

/// Two digits of a large number: "780,000", "9.9 billion", "10³²".
pub fn roughly(count: f64) -> String {
    if count < 100.0 {
        return exactly(count);
    }
    let unit = 10f64.powf(count.log10().floor() - 1.0);
    let count = (count / unit).round() * unit;
    let words = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")];
    match words.into_iter().find(|(size, _)| count >= *size) {
        _ if count >= 1e15 => format!("10{}", raised(count.log10().round() as u32)),
        Some((size, word)) => format!("{} {word}", (count / size * 10.0).round() / 10.0),
        None => exactly(count),
    }
}

/// A count with the word that says how far it can be trusted.
pub fn amount(count: f64, estimated: bool, at_least: bool) -> String {
    match (at_least, estimated) {
        (true, _) => format!("at least {}", roughly(rounded_down(count))),
        // A sample that met none may have passed over some.
        (_, true) if count < 0.5 => "few".into(),
        (_, true) => format!("about {}", roughly(count)),
        _ => exactly(count),
    }
}

fn rounded_down(count: f64) -> f64 {
    let unit = 10f64.powf(count.log10().floor() - 1.0).max(1.0);
    (count / unit).floor() * unit
}

/// "1 atom", "about 40 atoms".
pub fn with_noun(amount: &str, noun: &str) -> String {
    let is_one = amount.rsplit(' ').next() == Some("1");
    let ending = if noun.ends_with("ch") { "es" } else { "s" };
    format!("{amount} {noun}{}", if is_one { "" } else { ending })
}

pub fn percent(share: f64) -> String {
    format!("{:.0}%", share * 100.0)
}

pub fn raised(exponent: u32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    exponent.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}
