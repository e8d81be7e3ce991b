mod evaluate;
mod parse;
mod printing;
mod rewrites;
