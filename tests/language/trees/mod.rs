mod completion;
mod damage;
mod invariants;
mod navigation;
mod properties;
mod views;
