//! Every error in one pass, shown with annotate-snippets:
//! `cargo run --example diagnostics -- "width = (80 + 2; height = 20 4; depth = 3 § 4;"`.

use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Patch, Renderer, Snippet};
use lr_runtime::{Error, RepairKind, grammar};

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
}

fn render(error: &Error<std::num::ParseIntError>, source: &str) -> String {
    let opening = error.unclosed().map(|span| AnnotationKind::Context.span(span.range()).label("opened here"));
    let snippet =
        Snippet::source(source).annotation(AnnotationKind::Primary.span(error.span().range())).annotations(opening);
    let mut report = vec![Level::ERROR.primary_title(error.message()).element(snippet)];
    for repair in error.repairs() {
        let text =
            if repair.kind() == RepairKind::Insert { repair.token().unwrap_or_default().trim_matches('"') } else { "" };
        let patch = Snippet::source(source).patch(Patch::new(repair.span().range(), text));
        report.push(Level::HELP.secondary_title(repair.to_string()).element(patch));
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
