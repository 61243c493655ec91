//! All that the benchmark knows of a language.

use std::fmt::Display;
use std::hint::black_box;
use std::time::Instant;

use lr_runtime::{Error, Repair, Span, Tree};

use crate::corpus::File;

pub struct Language {
    pub name: String,
    /// Those that do not parse are left out of the benchmark.
    pub files: Vec<File>,
    /// If not, the two closures are only given UTF-8.
    pub reads_bytes: bool,
    pub tree_recovering: Call<Recovered>,
    /// With the cursor at the end of the text.
    pub expected_at: Call<Vec<&'static str>>,
    #[cfg(feature = "tree-sitter")]
    pub tree_sitter: Option<tree_sitter::Language>,
}

pub type Call<T> = Box<dyn Fn(&[u8]) -> T>;

/// What `tree_recovering` gives, whatever the grammar's error type.
pub struct Recovered {
    pub tree: Tree<'static>,
    pub errors: Vec<Box<dyn AnyError>>,
}

impl<E: Display + 'static> From<(Tree<'static>, Vec<Error<E>>)> for Recovered {
    fn from((tree, errors): (Tree<'static>, Vec<Error<E>>)) -> Recovered {
        Recovered { tree, errors: errors.into_iter().map(|error| Box::new(error) as _).collect() }
    }
}

pub trait AnyError {
    fn span(&self) -> Span;
    fn message(&self) -> String;
    fn repairs(&self) -> &[Repair];
    fn has_help(&self, source: &str) -> bool;
}

impl<E: Display> AnyError for Error<E> {
    fn span(&self) -> Span {
        Error::span(self)
    }

    fn message(&self) -> String {
        Error::message(self).to_string()
    }

    fn repairs(&self) -> &[Repair] {
        Error::repairs(self)
    }

    fn has_help(&self, source: &str) -> bool {
        self.render(source).lines().any(|line| line.starts_with("help:"))
    }
}

/// The call's result, and the seconds that it took.
pub fn timed<T>(call: &Call<T>, text: &[u8]) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(call(text));
    (result, start.elapsed().as_secs_f64())
}
