//! What the larger examples cost to build.

use std::fs;
use std::path::{Path, PathBuf};

use super::project::{Project, measure, scratch, succeed};
use crate::checkout::checkout;
use crate::timing::race;

const FURTHER_ENTRIES: [&str; 7] = ["Block", "Statement", "Function", "Expr", "Call", "Field", "Literal"];

pub fn run() {
    entry_points();
    python_after_an_edit();
}

/// The Lua example with one entry point and with eight, all called.
fn entry_points() {
    let project = Project::with_runtime("entry-points");
    copy(&checkout().join("examples/lua"), &project.folder.join("src"));
    let grammar = fs::read_to_string(project.folder.join("src/grammar.rs")).unwrap();
    let [one, eight] = [&[][..], &FURTHER_ENTRIES].map(|entries| {
        let public = |text: String, rule| text.replacen(&format!("\n    {rule}:"), &format!("\n    pub {rule}:"), 1);
        project.write("src/grammar.rs", &entries.iter().fold(grammar.clone(), public));
        // Dropping each kind of result would be the program's own code, and is left out.
        let parse = |rule: &str| format!("grammar::Lua::{}().parse(&input)", rule.to_lowercase());
        let call = |rule: &&str| format!("show(std::mem::ManuallyDrop::new({}).is_ok());", parse(rule));
        let calls: String = entries.iter().chain(&["Chunk"]).map(call).collect();
        let start = "let (input, show) = (std::env::args().collect::<String>(), |is_valid| println!(\"{is_valid}\"));";
        project.write("src/main.rs", &format!("mod ast; mod grammar; mod strings; fn main() {{ {start} {calls} }}"));
        project.cargo(&["build", "--release"]);
        let (_, sizes) = succeed(&project.folder, "size", &["-A", "target/release/app"]);
        let code = sizes.lines().find_map(|line| line.strip_prefix(".text")?.split_whitespace().next());
        code.unwrap().parse::<f64>().unwrap()
    });
    println!("A further entry point of the Lua example adds {:.0} bytes of code.", (eight - one) / 7.0);
}

fn python_after_an_edit() {
    let runtime = format!("lr-runtime = {{ path = {:?} }}\nbumpalo = \"3\"", checkout().join("lr-runtime"));
    let project = Project::new("python", &runtime);
    copy(&checkout().join("examples/python"), &project.folder.join("src"));
    copy(&checkout().join("examples/support"), &project.folder.join("support"));
    let grammar = fs::read_to_string(project.folder.join("src/python/grammar.rs")).unwrap();
    let check = |alternative: &str| {
        let added = format!("| {alternative} {{ StmtKind::Pass }} | \"pass\" {{");
        project.write("src/python/grammar.rs", &grammar.replacen("| \"pass\" {", &added, 1));
        let (cost, output) = measure(&project.folder, "cargo", &["check"]);
        (cost.seconds, String::from_utf8_lossy(&output.stderr).into_owned())
    };
    let corpus = PathBuf::from(std::env::var_os("LR_CORPUS").expect("LR_CORPUS is not set"));
    let (output, mut edits) = (scratch("bison.c"), 0);
    let bison = ["-Dlr.type=ielr", "-o", output.to_str().unwrap(), "grammars/real/postgres.y"];
    let times = race(3, 7, |index| {
        edits += 1;
        // Each is timed after a build that succeeded.
        check(&format!("\"before{edits}\""));
        let (seconds, errors) = match index {
            0 => return succeed(&corpus, "bison", &bison).0.seconds,
            1 => check(&format!("\"word{edits}\" Expression")),
            _ => check(&format!("\"word{edits}\" Expression \"if\" Name")),
        };
        assert_eq!((errors.contains("error"), errors.contains("conflict")), (index == 2, index == 2), "{errors}");
        seconds
    });
    println!(
        "After an edit to a rule of the Python example, `cargo check` takes {:.2} s, {:.2} of Bison's time on \
         postgres.y. With a conflict to explain it takes {:.2} times as long.",
        times[1],
        times[1] / times[0],
        times[2] / times[1]
    );
}

pub(super) fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { copy(&from, &to) } else { _ = fs::copy(from, to).unwrap() }
    }
}
