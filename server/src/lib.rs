mod analysis;
mod program;
mod syntax;
