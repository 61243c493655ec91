//! Drives the example's language server over standard input and output, as an editor does.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "file:///test.pocket";

struct Client {
    server: Child,
    output: BufReader<ChildStdout>,
}

impl Client {
    fn start() -> Client {
        let mut command = Command::new(env!("CARGO"));
        command.args(["run", "--quiet", "--example", "language_server"]).current_dir(env!("CARGO_MANIFEST_DIR"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut client = Client { output: BufReader::new(server.stdout.take().unwrap()), server };
        assert_eq!(
            client.call("initialize", json!({ "capabilities": {} }))["result"]["capabilities"]["textDocumentSync"],
            1
        );
        client.notify("initialized", json!({}));
        client
    }

    fn notify(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.to_owned(), params)).write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Value {
        json!(Message::read(&mut self.output).unwrap().unwrap())
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        Message::from(Request::new(1.into(), method.to_owned(), params))
            .write(self.server.stdin.as_mut().unwrap())
            .unwrap();
        self.receive()
    }

    fn ask(&mut self, feature: &str, position: Value) -> Value {
        let params = json!({ "textDocument": { "uri": URI }, "position": position });
        self.call(&format!("textDocument/{feature}"), params)["result"].take()
    }

    /// Gives the diagnostics.
    fn change(&mut self, text: &str) -> Value {
        let params = json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", params);
        self.receive()["params"]["diagnostics"].take()
    }
}

fn at(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn a_session() {
    let mut client = Client::start();
    // `𝑥` and `😀` are four bytes each, and two units of UTF-16.
    let text = "fn 𝑥(a) { // 😀\r\n    let s = (\"😀\" + a; s;\r\n    ret\r\n}\r\nlet last = 1;";
    let opened = json!({ "textDocument": { "uri": URI, "languageId": "pocket", "version": 1, "text": text } });
    client.notify("textDocument/didOpen", opened);
    let diagnostics = client.receive()["params"]["diagnostics"].take();
    assert_eq!(each(&each(&diagnostics, "range"), "start"), json!([at(1, 21), at(3, 0)]));
    assert_eq!(diagnostics[0]["relatedInformation"][0]["location"]["range"]["start"], at(1, 12));

    let mut labels = |position| each(&client.ask("completion", position), "label");
    assert_eq!(labels(at(2, 7)), json!(["s", "𝑥", "a", "fn", "let", "if", "return"]));
    assert_eq!([labels(at(1, 20)), labels(at(1, 16)), labels(at(0, 99))], [json!(["𝑥", "a"]), json!([]), json!([])]);

    let symbols = client.ask("documentSymbol", Value::Null);
    assert_eq!((each(&symbols, "name"), each(&symbols[0]["children"], "name")), (json!(["𝑥", "last"]), json!(["s"])));
    assert_eq!(symbols[0]["selectionRange"], json!({ "start": at(0, 3), "end": at(0, 5) }));
    assert_eq!(client.ask("foldingRange", Value::Null), json!([{ "startLine": 0, "endLine": 3 }]));
    let highlights: Vec<u32> =
        serde_json::from_value(client.ask("semanticTokens/full", Value::Null)["data"].take()).unwrap();
    let first = [
        [0, 0, 2, 3, 0],
        [0, 3, 2, 4, 0],
        [0, 3, 1, 5, 0],
        [0, 5, 5, 0, 0],
        [1, 4, 3, 3, 0],
        [0, 4, 1, 5, 0],
        [0, 5, 4, 1, 0],
    ];
    assert_eq!(highlights[..35], first.concat());
    assert_eq!(client.ask("formatting", Value::Null), Value::Null);

    let untidy = "// top\nfn f( a,b ){// 😀\n\n\nif a<b{return f(a ,// why\n(b));}else{}\n// end\n}let s=\"😀\";";
    let tidy = "// top\nfn f(a, b) { // 😀\n\n    if a < b {\n        return f(a, // why\n            (b));\n    } else {}\n    \
                // end\n}\nlet s = \"😀\";\n";
    assert_eq!(client.change(untidy), json!([]));
    let edit = json!({ "range": { "start": at(0, 0), "end": at(7, 12) }, "newText": tidy });
    assert_eq!(client.ask("formatting", Value::Null), json!([edit]));
    client.change(tidy);
    assert_eq!(client.ask("formatting", Value::Null)[0]["newText"], tidy);

    assert_eq!(client.call("textDocument/hover", json!({}))["error"]["code"], -32601);
    assert_eq!(client.call("textDocument/foldingRange", json!({}))["error"]["code"], -32602);
    client.call("shutdown", Value::Null);
    client.notify("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn completion_goes_by_rule_and_replaces_the_word() {
    let mut client = Client::start();
    client.change("let first = 1;\nlet second = fi");
    assert_eq!(client.ask("completion", at(1, 6)), json!([]));
    let edit = json!({ "range": { "start": at(1, 13), "end": at(1, 15) }, "newText": "first" });
    assert_eq!(client.ask("completion", at(1, 15))[0]["textEdit"], edit);
}

#[test]
fn repairs_are_quick_fixes() {
    let mut client = Client::start();
    let diagnostics = client.change("let 𝑥 = 1\nlet b = 2;\nlet c = 3;\nlet = 4;");
    let mut fixes = |position: Value| {
        let range = json!({ "start": position, "end": position });
        let params = json!({ "textDocument": { "uri": URI }, "range": range, "context": { "diagnostics": [] } });
        client.call("textDocument/codeAction", params)["result"].take()
    };
    let edit = json!({ "range": { "start": at(0, 10), "end": at(0, 10) }, "newText": ";" });
    let fix = json!({
        "title": "insert `;`", "kind": "quickfix", "diagnostics": [diagnostics[0]], "edit": { "changes": { URI: [edit] } },
    });
    assert_eq!([fixes(at(0, 10)), fixes(at(1, 1))], [json!([fix]), json!([fix])]);
    // The last line lacks a name, which no fix can make up.
    assert_eq!([fixes(at(2, 1)), fixes(at(3, 4))], [json!([]), json!([])]);
}

#[test]
fn formatting_keeps_line_ends_and_heeds_the_options() {
    let mut client = Client::start();
    let mut format = |text: &str, options: Value| {
        client.change(text);
        let params = json!({ "textDocument": { "uri": URI }, "options": options });
        client.call("textDocument/formatting", params)["result"][0]["newText"].take()
    };
    for line_break in ["\n", "\r\n", "\r"] {
        let untidy = "if a{b;\n// own line\n\n\nc;// beside\n}".replace('\n', line_break);
        let tidy = "if a {\n  b;\n  // own line\n\n  c; // beside\n}\n".replace('\n', line_break);
        assert_eq!(format(&untidy, json!({ "tabSize": 2, "insertSpaces": true })), tidy);
    }
    let tabs = json!({ "tabSize": 8, "insertSpaces": false, "insertFinalNewline": false });
    assert_eq!(format("\u{feff}if a{b;}", tabs), "\u{feff}if a {\n\tb;\n}");
}

#[test]
fn after_shutdown_only_exit_counts() {
    let mut client = Client::start();
    assert_eq!(client.call("shutdown", Value::Null), json!({ "id": 1, "result": null }));
    client.notify("$/cancelRequest", json!({ "id": 1 }));
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    for method in ["textDocument/foldingRange", "shutdown"] {
        assert_eq!(client.call(method, json!({}))["error"]["code"], -32600);
    }
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

#[test]
fn exit_without_shutdown_is_a_failure() {
    let mut client = Client::start();
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}
