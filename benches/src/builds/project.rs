//! Scratch crates, and timing the commands that build them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

use crate::checkout::checkout;

/// What a command cost. CPU time and memory come from GNU time.
#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub megabytes: f64,
}

pub fn scratch(name: &str) -> PathBuf {
    let folder = checkout().join("benches/target/scratch");
    fs::create_dir_all(&folder).unwrap();
    folder.join(name)
}

pub fn measure(folder: &Path, program: impl AsRef<Path>, arguments: &[&str]) -> (Cost, Output) {
    let (log, start) = (scratch("time.log"), Instant::now());
    let mut command = Command::new("/usr/bin/time");
    command.args(["-f", "%U %S %M", "-o"]).arg(&log).arg(program.as_ref()).args(arguments).current_dir(folder);
    let output = command.env_remove("CARGO_TARGET_DIR").output().expect("GNU time is not installed");
    let (seconds, log) = (start.elapsed().as_secs_f64(), fs::read_to_string(log).unwrap());
    let numbers: Vec<f64> = log.lines().last().unwrap().split(' ').map(|number| number.parse().unwrap()).collect();
    (Cost { seconds, cpu_seconds: numbers[0] + numbers[1], megabytes: numbers[2] / 1024.0 }, output)
}

/// Like `measure`, for a command that must succeed.
pub fn succeed(folder: &Path, program: impl AsRef<Path>, arguments: &[&str]) -> (Cost, String) {
    let (cost, output) = measure(folder, program, arguments);
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    (cost, String::from_utf8_lossy(&output.stdout).into_owned())
}

/// A binary crate with cargo's default profiles.
pub struct Project {
    pub folder: PathBuf,
}

impl Project {
    pub fn new(name: &str, dependencies: &str) -> Project {
        let project = Project { folder: scratch(name) };
        fs::create_dir_all(project.folder.join("src")).unwrap();
        let package = "[package]\nname = \"app\"\nversion = \"0.0.0\"\nedition = \"2024\"\n[workspace]";
        project.write("Cargo.toml", &format!("{package}\n[dependencies]\n{dependencies}\n"));
        project.write("src/main.rs", "fn main() {}");
        project.cargo(&["fetch"]);
        project
    }

    pub fn with_runtime(name: &str) -> Project {
        Project::new(name, &format!("lr-runtime = {{ path = {:?} }}", checkout().join("lr-runtime")))
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::write(self.folder.join(file), text).unwrap();
    }

    pub fn cargo(&self, arguments: &[&str]) -> (Cost, String) {
        succeed(&self.folder, "cargo", arguments)
    }

    /// Compiles `main` from nothing, with the dependencies already built. Gives its errors, if it fails.
    pub fn compile(&self, main: &str, arguments: &[&str]) -> (f64, Option<String>) {
        self.write("src/main.rs", "fn main() {}");
        self.cargo(arguments);
        let _ = fs::remove_dir_all(self.folder.join("target/debug/incremental"));
        self.write("src/main.rs", main);
        let (cost, output) = measure(&self.folder, "cargo", arguments);
        (cost.seconds, (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned()))
    }

    pub fn check(&self, main: &str) -> f64 {
        let (seconds, errors) = self.compile(main, &["check"]);
        assert_eq!(errors, None);
        seconds
    }

    pub fn cold_build(&self) -> Cost {
        self.cargo(&["clean"]);
        self.cargo(&["build"]).0
    }

    pub fn crate_count(&self) -> usize {
        let (_, tree) = self.cargo(&["tree", "--prefix=none", "--no-dedupe", "--edges=normal,build"]);
        tree.lines().collect::<std::collections::BTreeSet<_>>().len()
    }

    pub fn stripped_size(&self) -> u64 {
        self.cargo(&["build", "--release"]);
        succeed(&self.folder, "strip", &["-o", "stripped", "target/release/app"]);
        fs::metadata(self.folder.join("stripped")).unwrap().len()
    }
}
