// The readers of `lr`. It has no library, so each target includes this at its root.

#[allow(dead_code)]
#[path = "../lr-cli/src/decode.rs"]
mod decode;
#[allow(dead_code)]
#[path = "../lr-cli/src/edit.rs"]
mod edit;
#[allow(dead_code)]
#[path = "../lr-cli/src/formats/mod.rs"]
mod formats;
#[allow(dead_code)]
#[path = "../lr-cli/src/grammar_file.rs"]
mod grammar_file;
#[path = "../lr-cli/src/remark.rs"]
mod remark;
#[allow(dead_code)]
#[path = "../lr-cli/src/source.rs"]
mod source;

fn source(name: &str, bytes: &[u8]) -> source::Source {
    source::Source::of_text(name.as_ref(), &decode::decode(bytes))
}

fn read_and_import(source: &source::Source, lexer: Option<source::Source>) {
    let overrides = grammar_file::Overrides { max_states: Some(2_000), ..Default::default() };
    let request = grammar_file::Request { overrides, lexer: lexer.map(Into::into), ..Default::default() };
    let mut remarks = Vec::new();
    match formats::read(source, &request, &mut remarks) {
        Some(file) => {
            assert!(file.grammar().productions().all(|id| source.text.get(file.span(id)).is_some()));
            if let Some(table) =
                grammar_file::build_table(file.grammar(), overrides.apply(file.options()), &mut remarks)
            {
                remarks.extend(file.check(&table));
                lr_core::PackedTables::new(&table, &Default::default());
            }
        }
        None => assert!(remark::has_errors(&remarks)),
    }
    // Rendering checks that every span is in the text.
    remark::render(&remarks, source);
    remarks.clear();
    assert!(formats::import(source, &request, &mut remarks).is_some() || remark::has_errors(&remarks));
    remark::render(&remarks, source);
    proc_macro2::extra::invalidate_current_thread_spans();
}
