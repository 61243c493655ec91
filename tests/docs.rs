//! The links in the docs lead somewhere, and each conflict message there is pinned by a case in `tests/ui/conflicts`.

use std::fs;
use std::path::Path;

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

#[test]
fn conflict_messages_are_the_compiler_s() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = fs::read_dir(checkout.join("tests/ui/conflicts")).unwrap().map(|entry| entry.unwrap().path());
    let cases: Vec<[String; 2]> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .map(|path| {
            [path.clone(), path.with_extension("stderr")]
                .map(|path| fs::read_to_string(path).unwrap().replace("\n       ", "\n"))
        })
        .collect();

    let guide = fs::read_to_string(checkout.join("docs/conflicts.md")).unwrap();
    let (grammars, messages) = (blocks(&guide, "rust,compile_fail"), blocks(&guide, "text"));
    assert!(grammars.len() == messages.len() && !messages.is_empty());
    for (grammar, message) in grammars.into_iter().zip(messages) {
        let grammar = grammar.replace("\n       ", "\n");
        assert!(
            cases.iter().any(|[source, output]| source.starts_with(&grammar) && output.starts_with(message)),
            "{message}"
        );
    }

    let readme = fs::read_to_string(checkout.join("README.md")).unwrap();
    let message = blocks(&readme, "text")[1];
    assert!(cases.iter().any(|[_, output]| output.starts_with(message)), "{message}");
}

#[test]
fn the_readme_s_syntax_error_is_the_runtime_s() {
    lr_runtime::grammar! {
        parser Script;
        skip " +";
        token Name = "[a-z]+";
        pub Function = "fn" Name "(" sep<Name, ","> ")" "{" "return" sep1<Name, "*"> "}";
    }
    let text = "fn area(w, h) { retrun w * h }";
    let message = Script::function().parse_recovering(text).1[0].render(text).to_string();
    assert_eq!(blocks(include_str!("../README.md"), "text")[0].trim_end(), message.trim_end());
}

/// The lines outside code blocks.
fn prose(page: &str) -> impl Iterator<Item = &str> {
    page.split("```").step_by(2).flat_map(str::lines)
}

/// The anchor that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    let kept = heading.trim().chars().filter(|&character| character.is_alphanumeric() || " -_".contains(character));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

#[test]
fn links_lead_to_files_and_headings() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = fs::read_dir(checkout.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut broken = Vec::new();
    for path in manual.chain([checkout.join("README.md")]) {
        let page = fs::read_to_string(&path).unwrap();
        let links = prose(&page).flat_map(|line| line.split("](").skip(1)).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let text = fs::read_to_string(&target).unwrap_or_default();
            let mut headings = prose(&text).filter(|line| line.starts_with('#'));
            let has_heading = wanted.is_empty() || headings.any(|line| anchor(line.trim_start_matches('#')) == wanted);
            if !target.exists() || !has_heading {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
