mod program;
mod syntax;
