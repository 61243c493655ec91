mod comments;
mod completion;
mod damage;
mod invariants;
mod navigation;
mod properties;
mod transparent;
mod views;
