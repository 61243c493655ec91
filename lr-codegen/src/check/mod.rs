//! Turns what lr-core finds into errors and warnings at the user's own tokens.

mod conflicts;
mod endless;
mod forks;
mod gaps;
mod health;
mod mode_flow;
mod modes;
mod patterns;
mod token_choices;
mod warnings;

pub(crate) use conflicts::conflicts;
pub(crate) use endless::endless;
pub(crate) use health::health;
pub(crate) use token_choices::contextual_ties;
pub(crate) use warnings::warnings;
