mod check;
mod evaluate;
mod parse;
mod printing;
mod readable;
mod rewrites;
