//! The JavaScript example, and the files that `scripts/unpack-npm.sh` unpacks for it.

#[path = "../../examples/javascript/grammar/mod.rs"]
mod grammar;

pub use grammar::JavaScript;

use crate::checkout::checkout;

/// Each is valid as a module.
pub const FILES: [&str; 4] =
    ["acorn/dist/acorn.mjs", "lodash/lodash.js", "lodash/lodash.min.js", "three/build/three.core.js"];

pub fn read(name: &str) -> String {
    std::fs::read_to_string(checkout().join("target/npm").join(name)).expect("run scripts/unpack-npm.sh first")
}
