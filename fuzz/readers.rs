// The readers of `lr`. It has no library, so each target includes this at its root.

#[path = "../lr-cli/src/decode.rs"]
mod decode;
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

fn read_and_import(name: &str, bytes: &[u8]) {
    let source = source::Source { path: name.into(), text: decode::decode(bytes) };
    let overrides = grammar_file::Overrides { max_states: Some(2_000), ..Default::default() };
    let mut remarks = Vec::new();
    match formats::read(&source, &mut remarks) {
        Some(file) => {
            assert!(file.grammar().productions().all(|id| source.text.get(file.span(id)).is_some()));
            let table = grammar_file::build_table(file.grammar(), overrides.apply(file.options()), &mut remarks);
            drop(table.map(|table| lr_core::PackedTables::new(&table, &Default::default())));
        }
        None => assert!(remark::has_errors(&remarks)),
    }
    formats::import(&source, overrides, &mut remarks);
    // Rendering checks that every span is in the text.
    source.render_all(&remarks);
}
