//! JavaScript beside a release of this project: `cargo check` after an edit, and instructions for each token.

use std::fs;
use std::path::Path;

use super::examples::copy;
use super::project::{Project, measure, scratch, succeed};
use crate::checkout::checkout;
use crate::javascript_corpus::{FILES, path};
use crate::timing::race;

const RELEASE: &str = "c329425";
/// Those that rules of today's grammar have, and that only its AST defines.
const TYPES: [&str; 12] = [
    "Accessor",
    "AssignmentElement",
    "AssignmentProperty",
    "Block",
    "Expression",
    "ForTarget",
    "Identifier",
    "PropertyName",
    "Statement",
    "Target",
    "VariableDeclaration",
    "VariableDeclarations",
];
/// Parses a file so many times, and prints how many tokens it has.
const MAIN: &str = r#"
mod grammar;

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let source = std::fs::read_to_string(&arguments[1]).unwrap();
    for _ in 0..arguments[2].parse().unwrap() {
        grammar::JavaScript::module(ARENA).parse(&source).unwrap();
    }
    let tree = grammar::JavaScript::module(ARENA).tree(&source).unwrap();
    print!("{}", tree.leaves().filter(|leaf| !leaf.is_trivia() && !leaf.span().is_empty()).count());
}"#;

pub fn run() {
    let release = scratch("release");
    let archive = scratch("release.tar").display().to_string();
    fs::create_dir_all(&release).unwrap();
    succeed(checkout(), "git", &["archive", "-o", &archive, RELEASE]);
    succeed(&release, "tar", &["xf", &archive]);

    let arena = "&bumpalo::Bump::new()";
    let projects = [
        ("The release", project("released", &release, &release, "")),
        ("Its grammar, on today's crates", project("unchanged", checkout(), &release, "")),
        ("Today's grammar, without its AST", without_ast(project("bare", checkout(), checkout(), arena))),
        ("Today's, with the AST", project("today", checkout(), checkout(), arena)),
    ];
    let mut edits = 0;
    let times = race(projects.len(), 7, |index| {
        edits += 1;
        check_after_an_edit(&projects[index].1, edits)
    });
    println!("\nJavaScript: `cargo check` after an edit, and instructions a token in {}", FILES.join(", "));
    for ((name, project), time) in projects.iter().zip(&times) {
        project.cargo(&["build", "--release"]);
        let counts = FILES.map(|file| format!("{:>6}", instructions_per_token(project, file))).concat();
        println!("{name:<36} {time:>5.2} s, {:.2} of the release's {counts}", time / times[0]);
    }
}

fn project(name: &str, crates: &Path, example: &Path, arena: &str) -> Project {
    let dependencies = format!("lr-runtime.path = {:?}\nbumpalo = \"3\"", crates.join("lr-runtime"));
    let project = Project::new(&format!("javascript-{name}"), &dependencies);
    copy(&example.join("examples/javascript/grammar"), &project.folder.join("src/grammar"));
    project.write("src/main.rs", &MAIN.replace("ARENA", arena));
    project.cargo(&["check"]);
    project
}

/// Takes out the attribute, and the generated types that rules name.
fn without_ast(project: Project) -> Project {
    for entry in fs::read_dir(project.folder.join("src/grammar")).unwrap() {
        let path = entry.unwrap().path();
        let mut text = fs::read_to_string(&path).unwrap().replace("#[ast(ast, arena = arena, visit)]", "");
        for name in TYPES {
            text = text.replace(&format!(": {name} ="), " =").replace(&format!(": {name}\n"), "\n");
        }
        fs::write(path, text.replace("Option<Identifier>", "Option<()>")).unwrap();
    }
    project.cargo(&["check"]);
    project
}

fn check_after_an_edit(project: &Project, edit: usize) -> f64 {
    let file = "src/grammar/statements.rs";
    let grammar = fs::read_to_string(project.folder.join(file)).unwrap();
    let edited = grammar.replacen("| \"debugger\"", &format!("| \"word{edit}\" Semicolon | \"debugger\""), 1);
    assert_ne!(edited, grammar);
    project.write(file, &edited);
    let seconds = project.cargo(&["check"]).0.seconds;
    project.write(file, &grammar);
    seconds
}

/// The difference between two runs leaves out all but one parse.
fn instructions_per_token(project: &Project, file: &str) -> usize {
    let path = path(file).display().to_string();
    let [without, with] = ["0", "1"].map(|parses| {
        let arguments = ["--tool=callgrind", "--callgrind-out-file=callgrind.out", "target/release/app", &path, parses];
        let (_, output) = measure(&project.folder, "valgrind", &arguments);
        let log = String::from_utf8_lossy(&output.stderr);
        let instructions = log.lines().find_map(|line| line.split_once("Collected : ")?.1.parse::<usize>().ok());
        instructions.zip(String::from_utf8_lossy(&output.stdout).parse::<usize>().ok()).expect(&log)
    });
    (with.0 - without.0) / with.1
}
