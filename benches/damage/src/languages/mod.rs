//! The grammars of `examples/`, each behind a feature.

#[cfg(feature = "javascript")]
mod javascript;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "lua")]
mod lua;
#[cfg(feature = "python")]
mod python;
#[cfg(feature = "toml")]
mod toml;

use crate::corpus::Corpora;
use crate::language::Language;

pub fn all(corpora: &Corpora) -> Vec<Language> {
    vec![
        #[cfg(feature = "lua")]
        lua::language(corpora),
        #[cfg(feature = "python")]
        python::language(corpora),
        #[cfg(feature = "javascript")]
        javascript::language(corpora),
        #[cfg(feature = "toml")]
        toml::language(corpora),
        #[cfg(feature = "json")]
        json::language(corpora),
    ]
}
