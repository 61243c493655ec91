//! Two published crates with their LALRPOP parsers, and with what `lr import` makes of those.

use std::path::{Path, PathBuf};

use crate::builds::project::{Project, succeed};
use crate::checkout::checkout;
use crate::timing::race;

/// Each crate's name, version and grammars.
const CRATES: [(&str, &str, &[&str]); 2] = [
    (
        "cynic-parser",
        "0.11.2",
        &["src/parser/executable.lalrpop", "src/parser/schema.lalrpop", "src/schema_coordinates/parser.lalrpop"],
    ),
    ("rustpython-parser", "0.4.0", &["src/python.lalrpop"]),
];

const GENERATOR: &str = r#"fn main() {
    for grammar in std::env::args().skip(1) {
        lalrpop::Configuration::new().force_build(true).log_quiet().process_file(grammar).unwrap();
    }
}"#;

pub fn run() {
    let ported = checkout().join("target/ports");
    succeed(checkout(), "scripts/port_crates.py", &["--no-tests", CRATES[0].0, CRATES[1].0]);
    let dependencies = CRATES.map(|(name, version, _)| {
        let after = format!("{name}-after = {{ package = {name:?}, path = {:?} }}", ported.join(name));
        format!("{name} = \"={version}\"\n{after}\n")
    });
    // A path dependency would be built incrementally, and a published crate is not.
    let project = Project::new("ports", &(dependencies.concat() + "[profile.dev]\nincremental = false"));
    project.write("src/main.rs", include_str!("../grammars/ports.rs.in"));

    let python = succeed(checkout(), "python3", &["-c", "import os; print(os.path.dirname(os.__file__))"]).1;
    let graphql = ported.join("cynic-parser/tests");
    println!("\nPublished crates, before and after `lr import`");
    print!("{}", project.cargo(&["run", "--release", "--", graphql.to_str().unwrap(), python.trim()]).1);

    // A build script is not optimised, and neither is a macro.
    let generator = Project::new("generator", r#"lalrpop = { version = "0.23", default-features = false }"#);
    generator.write("src/main.rs", GENERATOR);
    generator.cargo(&["build"]);
    project.cargo(&["build"]);
    println!("From the grammar to the compiled crate, in CPU seconds, with all dependencies built");
    for (name, version, grammars) in CRATES {
        let copies = grammars.iter().map(|grammar| {
            let copy = Path::new(grammar).file_name().unwrap().to_str().unwrap();
            std::fs::copy(published(&project, name, version).join(grammar), generator.folder.join(copy)).unwrap();
            copy
        });
        let generating = succeed(&generator.folder, "target/debug/app", &copies.collect::<Vec<_>>()).0.cpu_seconds;
        for profile in ["dev", "release"] {
            let packages = [format!("{name}@{version}"), format!("{name}@{version}-ported")];
            let times = race(2, 5, |index| {
                project.cargo(&["clean", "--profile", profile, "--package", name]);
                project.cargo(&["build", "--profile", profile, "--package", &packages[index]]).0.cpu_seconds
            });
            let (before, after) = (times[0], times[1]);
            println!("{name:<18} {profile:<8} before: LALRPOP {generating:.1} + rustc {before:.1}; after: {after:.1}");
        }
    }
}

/// The folder that cargo has unpacked a published crate into.
fn published(project: &Project, name: &str, version: &str) -> PathBuf {
    let metadata = project.cargo(&["metadata", "--format-version=1"]).1;
    let manifest = metadata.split('"').find(|text| text.ends_with(&format!("{name}-{version}/Cargo.toml")));
    Path::new(manifest.unwrap()).parent().unwrap().to_owned()
}
