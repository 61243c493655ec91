use std::path::{Path, PathBuf};

use serde_json::{Value as Json, json};

use super::read;

/// The value, with each scalar as its text.
fn plain(source: &str) -> Json {
    fn untag(json: Json) -> Json {
        match json {
            Json::Object(mut members) if members.get("type").is_some_and(Json::is_string) => members["value"].take(),
            Json::Object(members) => members.into_iter().map(|(key, value)| (key, untag(value))).collect(),
            Json::Array(values) => values.into_iter().map(untag).collect(),
            other => other,
        }
    }
    untag(read("a.toml", source.as_bytes()).unwrap())
}

/// The message and the place.
fn error(source: impl AsRef<[u8]>) -> String {
    read("a.toml", source.as_ref()).unwrap_err().lines().take(2).collect()
}

#[test]
fn a_string_of_several_lines_is_the_same_with_crlf() {
    let source = "a = \"\"\"\nb\nc\\r\\n\\\n  d\"\"\"\ne = '''\nf\n'''\n";
    assert_eq!(plain(source), json!({ "a": "b\nc\r\nd", "e": "f\n" }));
    assert_eq!(plain(&source.replace('\n', "\r\n")), plain(source));
}

#[test]
fn the_same_text_is_a_key_or_a_value_by_its_place() {
    assert_eq!(plain("3.14 = 3.14"), json!({ "3": { "14": "3.14" } }));
    assert_eq!(plain("true = { inf = inf, 0x1 = 0x1 }"), json!({ "true": { "inf": "inf", "0x1": "1" } }));
    assert_eq!(
        plain("[2001-02-03]\n1e3 = 2001-02-03 04:05z"),
        json!({ "2001-02-03": { "1e3": "2001-02-03T04:05:00Z" } })
    );
    assert_eq!(plain("[[a]]\r\nb = [[1], [ # none\n]]\n[[a]]"), json!({ "a": [{ "b": [["1"], []] }, {}] }));
}

#[test]
fn strings() {
    let source = "a = \"\\e\\x41\\u00e9\"\nb = \"\"\"\n\"x\\ \n  y\"\"\"\"\"\nc = '''\\n''''";
    assert_eq!(plain(source), json!({ "a": "\u{1B}Aé", "b": "\"xy\"\"", "c": "\\n'" }));
}

#[test]
fn errors_say_what_and_where() {
    assert_eq!(error("a = yes"), "error: expected a value, found a key `yes` --> a.toml:1:5");
    assert_eq!(error("a = { b = 1,\n b = 2 }"), "error: \"b\" is already defined --> a.toml:2:2");
    assert_eq!(error("a.b = 1\n[a]"), "error: \"a\" is already defined --> a.toml:2:1");
    assert_eq!(error("a = 2023-02-29"), "error: the day is 29, and must be from 1 to 28 --> a.toml:1:5");
    assert_eq!(error(b"\n# Zo\xEB"), "error: this file is not UTF-8; save it as UTF-8 --> a.toml:2:5");
}

#[test]
fn nesting_is_limited() {
    assert!(read("", format!("a = {}{}", "[".repeat(250), "]".repeat(250)).as_bytes()).is_ok());
    assert!(error(format!("a = {}", "[".repeat(100_000))).contains("512"));
    assert!(error(format!("[{}a]", "a.".repeat(100_000))).contains("128"));
    assert!(error(format!("{}1{}", ("a.".repeat(100) + "a = {").repeat(50) + "a = ", "}".repeat(50))).contains("128"));
}

fn corpus(part: &str) -> Vec<PathBuf> {
    let folder = PathBuf::from(std::env::var_os("LR_CORPUS").expect("LR_CORPUS is not set")).join("toml").join(part);
    let (mut pending, mut files) = (vec![folder], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "toml") {
            files.push(path);
        }
    }
    assert!(files.len() > 150, "only {} files", files.len());
    files
}

fn read_file(path: &Path) -> Result<Json, String> {
    read(&path.to_string_lossy(), &std::fs::read(path).unwrap())
}

/// Floats, and fractions of a second, have many spellings.
fn respell(json: &mut Json) {
    match json {
        Json::Object(members) if members.get("type").is_some_and(Json::is_string) => {
            let text = members["value"].as_str().unwrap();
            members["value"] = match (members["type"].as_str().unwrap(), text.split_once('.')) {
                ("float", _) => text.parse::<f64>().unwrap().to_string().into(),
                (kind, Some((seconds, rest))) if kind.contains("time") => {
                    let (fraction, offset) = rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
                    format!("{seconds}.{fraction:0<9}{offset}").into()
                }
                _ => return,
            };
        }
        Json::Object(members) => members.values_mut().for_each(respell),
        Json::Array(values) => values.iter_mut().for_each(respell),
        _ => {}
    }
}

#[test]
#[ignore = "needs toml-test in the folder `toml` of LR_CORPUS"]
fn agrees_with_toml_test() {
    for path in corpus("valid") {
        let mut expected = serde_json::from_slice(&std::fs::read(path.with_extension("json")).unwrap()).unwrap();
        let mut found = read_file(&path).unwrap_or_else(|message| panic!("{message}"));
        [&mut found, &mut expected].into_iter().for_each(respell);
        assert_eq!(found, expected, "{path:?}");
    }
    for path in corpus("invalid") {
        let result = read_file(&path);
        assert!(result.as_ref().is_err_and(|message| message.contains(".toml:")), "{path:?}: {result:?}");
    }
}
