//! Turns what lr-core finds into errors and warnings at the user's own tokens.

mod conflicts;
mod endless;
mod forks;
mod health;
mod mode_flow;
mod modes;
mod patterns;
mod warnings;

pub(crate) use conflicts::conflicts;
pub(crate) use endless::endless;
pub(crate) use health::health;
pub(crate) use warnings::warnings;
