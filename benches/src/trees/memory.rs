//! How much a process grows while it makes the trees of all the files, and keeps them. Each figure
//! comes from a process of its own, so that neither side gets memory that the other has freed.

use std::process::Command;

use super::languages::Language;

const VARIABLE: &str = "LR_BENCH_MEMORY";

pub fn compare(language: &Language) {
    let bytes: usize = language.files.iter().map(String::len).sum();
    let [ours, theirs] = ["ours", "theirs"].map(|side| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let output = command.arg("trees").env(VARIABLE, format!("{} {side}", language.name)).output().unwrap();
        String::from_utf8(output.stdout).unwrap().trim().parse::<f64>().unwrap() * 1024.0 / bytes as f64
    });
    println!("Memory for a byte of source: {ours:.1} bytes, and tree-sitter {theirs:.1}: a share of {:.2}", ours / theirs);
}

/// Prints the growth in kB, if this process was started for that.
pub fn serve_parent(languages: &[Language]) -> bool {
    let Ok(request) = std::env::var(VARIABLE) else { return false };
    let language = languages.iter().find(|language| request.starts_with(language.name)).unwrap();
    let (mut parser, mut ours, mut theirs) = (language.theirs(), Vec::new(), Vec::new());
    let mut add_all = || {
        for file in &language.files {
            match request.ends_with("ours") {
                true => ours.push((language.ours)(file)),
                false => theirs.push(parser.parse(file, None)),
            }
        }
        peak_kilobytes()
    };
    // The first round fills what reading the files has left free.
    let before = add_all();
    println!("{}", add_all() - before);
    true
}

fn peak_kilobytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").expect("this benchmark needs Linux");
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim().trim_end_matches(" kB").parse().unwrap()
}
