use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{check, counts, expectations, files_under, lr, random_grammar, real_file, run, scratch};

/// States and conflicts, from Bison's own report.
fn bison_counts(method: &str, file: &Path) -> [u64; 3] {
    let output = scratch(&format!("bison/{}/parser.c", std::thread::current().name().unwrap()), "");
    let report = output.with_file_name("report");
    let _ = std::fs::remove_file(&report);
    let mut command = Command::new("bison");
    command
        .args(["-Flr.keep-unreachable-state=true", &format!("-Flr.type={method}"), "--report=state", "--report-file"])
        .arg(&report);
    let errors = run(command.arg("-o").arg(output).arg(file), b"").errors;
    let text = std::fs::read_to_string(report).unwrap_or_else(|_| panic!("{errors}"));
    let lines = || text.lines().filter_map(|line| line.strip_prefix("State "));
    let conflicts =
        |kind| lines().filter_map(|line| line.split_once(kind)?.0.rsplit(' ').next()?.parse::<u64>().ok()).sum();
    [lines().filter(|rest| !rest.contains(' ')).count() as u64, conflicts(" shift/reduce"), conflicts(" reduce/reduce")]
}

pub(crate) fn examples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/debian/usr/share/doc/bison")
}

pub(crate) fn bison_accepts(file: &Path) -> bool {
    run(Command::new("bison").arg("-o").arg(file.with_extension("c")).arg(file), b"").status == 0
}

pub(crate) fn agrees_with_bison(file: &Path) {
    for (ours, theirs) in [("lalr", "lalr"), ("canonical", "canonical-lr")] {
        assert_eq!(
            counts(&format!("--method {ours}"), file),
            bison_counts(theirs, file),
            "{ours} {}",
            std::fs::read_to_string(file).unwrap()
        );
    }
}

#[test]
#[ignore = "needs Bison, and its examples"]
fn bison_s_examples_give_its_counts() {
    let mut files = files_under(&examples(), &["y", "yy"]);
    files.push(scratch("full-bison.y", crate::reader::FULL.replace("%define api.value.type {struct { int n; }}", "")));
    assert!(files.len() > 10, "run scripts/unpack-debian.sh first");
    for file in files {
        agrees_with_bison(&file);
        assert_eq!(counts("--method lr", &file), bison_counts("ielr", &file), "{}", file.display());
    }
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_give_bison_s_counts() {
    (0..150).for_each(|seed| agrees_with_bison(&scratch("random-bison.y", random_grammar(seed))));
}

#[test]
#[ignore = "needs LR_CORPUS"]
fn real_grammars_give_bison_s_counts() {
    for row in expectations(&real_file("any")) {
        let file = real_file(&row["name"]);
        for (method, column) in [("lalr", "lalr"), ("lr", "ielr"), ("canonical", "canonical")] {
            if let [Ok(states), Ok(shift_reduce), Ok(reduce_reduce)] =
                ["states", "sr", "rr"].map(|kind| row[&format!("{column}_{kind}")].parse::<u64>())
            {
                assert_eq!(
                    counts(&format!("--method {method}"), &file),
                    [states, shift_reduce, reduce_reduce],
                    "{} {method}",
                    row["name"]
                );
            }
        }
    }
}

#[test]
#[ignore = "needs LR_CORPUS"]
fn postgres_needs_its_one_split_state() {
    let accepts =
        |method| lr(&format!("parse --method {method}"), &real_file("postgres"), "DELETE_P FROM IDENT SET").status == 0;
    assert!(accepts("lr") && !accepts("lalr"));
}

#[test]
#[ignore = "needs LR_CORPUS"]
fn real_conflicts_get_examples() {
    for name in ["java", "awk", "c11", "lua53"] {
        let summary = check("", &real_file(name));
        let explanations = summary["explanations"].as_array().unwrap();
        assert!(!explanations.is_empty() && summary["unexplained_groups"] == 0);
        for explanation in explanations {
            assert!(
                explanation["sentence"].is_array() && (name != "java" || explanation["cause"] == "ambiguous"),
                "{explanation}"
            );
        }
    }
}
