mod completion;
mod invariants;
mod navigation;
mod properties;
mod views;
