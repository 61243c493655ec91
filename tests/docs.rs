//! The conflict messages in the docs are real: each is pinned by a case in `tests/ui/conflicts`.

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
    let message = blocks(&readme, "text")[0];
    assert!(cases.iter().any(|[_, output]| output.starts_with(message)), "{message}");
}
