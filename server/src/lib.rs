mod analysis;
mod completion;
mod logic;
mod program;
mod syntax;
