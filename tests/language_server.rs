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
