//! Reads a file, and says whether it is a script or a module.

use std::path::Path;
use std::{fs, io};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Script,
    Module,
}

impl Goal {
    pub fn of(path: &Path) -> Goal {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_module = name.ends_with(".mjs")
            || name.ends_with(".module.js")
            || name.ends_with(".js") && is_in_module_package(path);
        if is_module { Goal::Module } else { Goal::Script }
    }
}

/// Node's rule.
fn is_in_module_package(path: &Path) -> bool {
    let path = path.canonicalize().unwrap_or_default();
    let manifest = path.ancestors().skip(1).find_map(|folder| read(&folder.join("package.json")).ok());
    let manifest = manifest.and_then(|text| serde_json::from_str(text.trim_start_matches('\u{FEFF}')).ok());
    manifest.is_some_and(|manifest: serde_json::Value| manifest["type"] == "module")
}

/// Decodes as a browser does: UTF-16 after its byte-order mark, or else UTF-8, with U+FFFD for what is not.
pub fn read(path: &Path) -> io::Result<String> {
    let bytes = fs::read(path)?;
    let unit = match bytes[..] {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => return Ok(String::from_utf8_lossy(&bytes).into_owned()),
    };
    Ok(String::from_utf16_lossy(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>()))
}
