mod diagnostics;
mod editing;
mod fixture;
mod hover;
mod lists;
mod navigation;
mod programs;
mod views;
