//! Every error in one pass, shown with annotate-snippets:
//! `cargo run --example diagnostics -- "width = (80 + 2; height = 20 4; depth = 3 § 4;"`.

use std::fmt::Display;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Patch, Renderer, Snippet};
use lr_runtime::{Error, grammar};

grammar! {
    parser Settings;

    type Error = std::num::ParseIntError;

    skip r"\s+";
    #[display("a name")]
    token Name = r"[a-z]+";
    #[display("a number")]
    #[placeholder("0")]
    token Number = r"[0-9]+";

    pub Settings: Vec<(&'input str, u32)> = (Name "=" Sum ";")*;

    #[display("a value")]
    Sum: u32 = terms:sep1<Term, "+"> { terms.into_iter().fold(0, u32::saturating_add) };
    Term: u32 = n:Number { n.parse()? } | "(" Sum ")";

    mistakes {
        #[code("S01")]
        #[label(name, "this setting gets no value")]
        #[help("every setting has the form `name = value;`")]
        #[replace(sign, "=")]
        name:Name ^ sign:":" => "a value follows `=`, not `:`";
    }
}

/// All that it draws comes from the error, so it would do for any grammar.
fn render(error: &Error<impl Display>, source: &str) -> String {
    let mut title = Level::ERROR.primary_title(error.message());
    if let Some(code) = error.code() {
        title = title.id(code);
    }
    let caret = AnnotationKind::Primary.span(error.caret().range()).label(error.label());
    let notes = error.notes().into_iter();
    let notes = notes.map(|note| AnnotationKind::Context.span(note.span().range()).label(note.text().to_owned()));
    let mut group = title.element(Snippet::source(source).annotation(caret).annotations(notes));

    // A suggestion is drawn as a patch, under its own words.
    let suggestion = error.suggestion();
    if let Some(help) = error.help().filter(|&help| suggestion.is_none_or(|suggestion| suggestion.message() != help)) {
        group = group.element(Level::HELP.message(help));
    }
    let mut report = vec![group];
    if let Some(suggestion) = suggestion {
        let patches = suggestion.edits().iter().map(|edit| Patch::new(edit.span().range(), edit.text()));
        report
            .push(Level::HELP.secondary_title(suggestion.message()).element(Snippet::source(source).patches(patches)));
    }
    Renderer::plain().render(&report)
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_default();
    let (settings, errors) = Settings::settings().parse_recovering(&source);
    for error in &errors {
        eprintln!("{}\n", render(error, &source));
    }
    for (name, value) in settings.unwrap_or_default() {
        println!("{name} = {value}");
    }
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[test]
fn reports_every_error_and_keeps_the_values() {
    let source = "width = (80 + 2; height = 20 4; depth = ;";
    let (settings, errors) = Settings::settings().parse_recovering(source);
    assert_eq!((settings, errors.len()), (Some(vec![("width", 82), ("height", 24), ("depth", 0)]), 3));
    insta::assert_snapshot!(render(&errors[0], source));
}

#[test]
fn draws_all_that_a_mistake_says() {
    let source = "width: 80;";
    insta::assert_snapshot!(render(&Settings::settings().parse(source).unwrap_err(), source));
}
