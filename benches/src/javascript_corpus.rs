//! Large files that `scripts/unpack-npm.sh` unpacks.

use std::path::PathBuf;

use crate::checkout::checkout;

/// Each is valid as a module.
pub const FILES: [&str; 4] =
    ["acorn/dist/acorn.mjs", "lodash/lodash.js", "lodash/lodash.min.js", "three/build/three.core.js"];

pub fn path(name: &str) -> PathBuf {
    let path = checkout().join("target/npm").join(name);
    assert!(path.exists(), "run scripts/unpack-npm.sh first");
    path
}
