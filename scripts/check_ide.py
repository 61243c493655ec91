#!/usr/bin/env python3
"""Checks what a real rust-analyzer shows for a grammar while it is being edited.

The server is $RUST_ANALYZER, or else `rust-analyzer` on the PATH. Nothing is saved after the
start, so every answer comes from the server's own expansion of the macro.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parent.parent
FOLDER = CHECKOUT / "target" / "ide"
MAIN = FOLDER / "src" / "main.rs"
REPORTS = FOLDER / "reports"
SOURCE = """lr_runtime::grammar! {
    parser Calc(scale: &i64);
    type Error = std::num::ParseIntError;
    token Num = "[0-9]+";
    precedence { left "+"; }
    pub Sum: i64 = left:Sum "+" right:Sum { left + right } | Term;
    /// One operand.
    Term: i64 = digits:Num { digits.parse::<i64>()? * scale } | "(" Sum ")" | "-" inner:Term { -inner };
}

fn main() {
    println!("{:?}", Calc::sum(&1).parse("1+2"));
}
"""


COMPOSED = """mod atoms;
mod sums;

lr_runtime::grammar! {
    parser Calc(scale: &i64);
    include sums::Sums;
    pub Line: i64 = total:Sum ";" { total.abs() } | "=" Atom;
}

fn main() {
    println!("{:?}", Calc::line(&1).parse("1+2;"));
}
"""
FRAGMENTS = {
    "atoms.rs": """lr_runtime::grammar! {
    pub(crate) fragment Atoms;
    include crate::sums::Sums;
    type Error = std::num::ParseIntError;
    token Num = "[0-9]+";
    /// One operand.
    Atom: i64 = digits:Num { digits.parse::<i64>()? * scale } | "(" Sum ")";
}
""",
    "sums.rs": """lr_runtime::grammar! {
    pub(crate) fragment Sums;
    include crate::atoms::Atoms;
    Sum: i64 = terms:sep1<Atom, "+"> { terms.iter().sum() } | #[cfg(not(any()))] "-" Atom;
}
""",
}

LEXER = """lr_runtime::grammar! {
    parser Script(types: &[&str]);
    /// One or more.
    pattern Digits = "[0-9]+";
    token Float = "(?&Digits)[.](?&Digits)";
    token Name = "[a-z]+";
    token Type = name:Name if { types.contains(&name) };
    token End;
    token Open = "[(]";
    layout { newline Newline; indent Indent; dedent Dedent; brackets Open ")"; }
    hook(may_end: bool) {
        scan(at) { (*may_end && at.fits(token!(End))).then(|| at.empty(token!(End))) }
        took(token) { *may_end = matches!(token.kind(), token!(Float | ")")) }
    }
    pub Line = Type Name Newline Indent Line Dedent | Open Float ")" End;
}

fn main() {
    println!("{:?}", Script::line(&[]).parse("(1.0)"));
}
"""

AST = """lr_runtime::grammar! {
    #[ast(ast)]
    parser Calc;
    token Name = "[a-z]+";
    /// A sum or a name.
    pub Expr = #[name(Binary)] left:Expr "+" right:Term | Term;
    Term: Expr = #[name(Variable)] name:Name;
}

fn size(expr: &ast::Expr<'_>) -> usize {
    match expr {
        ast::Expr::Binary(binary) => size(&binary.left) + 1,
        ast::Expr::Variable(ast::ExprVariable { name, .. }) => name.len(),
    }
}

fn main() {
    println!("{:?}", Calc::expr().parse("a+b").map(|expr| size(&expr)));
}
"""


class Server:
    """A language server with one file in front."""

    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [os.environ.get("RUST_ANALYZER", "rust-analyzer")],
            cwd=FOLDER,
            env=os.environ | {"LR_REPORT": str(REPORTS)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self.counter = 0
        self.texts: dict[str, str] = {}
        capabilities = {
            "experimental": {"serverStatusNotification": True},
            "workspace": {"workspaceEdit": {"documentChanges": True}},
            "textDocument": {"diagnostic": {}},
        }
        options = {"checkOnSave": False, "cachePriming": {"enable": False}}
        self.call("initialize", rootUri=FOLDER.as_uri(), capabilities=capabilities, initializationOptions=options)
        self.post(method="initialized", params={})
        while not self.receive().get("params", {}).get("quiescent"):
            pass
        self.open(MAIN.name, SOURCE)

    def open(self, name: str, text: str) -> None:
        """Brings a file to the front, with this as its original text."""
        self.original = self.text = text
        self.document = {"uri": MAIN.with_name(name).as_uri()}
        if name not in self.texts:
            opened = self.document | {"languageId": "rust", "version": 0, "text": text}
            self.post(method="textDocument/didOpen", params={"textDocument": opened})
        self.texts[name] = text
        self.type_in()

    def post(self, **message: Any) -> None:
        assert self.process.stdin
        body = json.dumps(message | {"jsonrpc": "2.0"}).encode()
        self.process.stdin.write(f"Content-Length: {len(body)}\r\n\r\n".encode() + body)
        self.process.stdin.flush()

    def receive(self) -> Any:
        assert self.process.stdout
        header = self.process.stdout.readline()
        if not header:
            sys.exit("rust-analyzer has stopped")
        self.process.stdout.readline()
        message = json.loads(self.process.stdout.read(int(header.split(b":")[1])))
        if "method" in message and "id" in message:
            self.post(id=message["id"], result=None)
        return message

    def call(self, method: str, **params: Any) -> Any:
        """Asks until the server has settled enough to answer."""
        for _ in range(100):
            self.counter += 1
            self.post(id=self.counter, method=method, params=params)
            answer = self.receive()
            while "method" in answer or answer["id"] != self.counter:
                answer = self.receive()
            if "error" not in answer:
                return answer.get("result")
            time.sleep(0.1)
        sys.exit(f"{method} failed: {answer['error']}")

    def type_in(self, *edits: tuple[str, str]) -> None:
        """Makes the buffer the original with some replacements."""
        self.text = self.original
        for old, new in edits:
            assert old in self.text
            self.text = self.text.replace(old, new)
        self.counter += 1
        changed = {"textDocument": self.document | {"version": self.counter}, "contentChanges": [{"text": self.text}]}
        self.post(method="textDocument/didChange", params=changed)

    def ask(self, what: str, before: str, **params: Any) -> Any:
        """Asks about the place right after the text `before`."""
        lines = self.text[: self.text.index(before) + len(before)].split("\n")
        position = {"line": len(lines) - 1, "character": len(lines[-1])}
        return self.call(f"textDocument/{what}", textDocument=self.document, position=position, **params)

    def places(self, items: list[Any]) -> list[str]:
        """Each item's line number and text."""
        lines = self.text.split("\n")
        ranges = [(item["range"]["start"], item["range"]["end"]) for item in items]
        return sorted(
            {f"{a['line'] + 1}:{a['character']}:{lines[a['line']][a['character'] : b['character']]}" for a, b in ranges}
        )

    def lines(self, items: list[Any]) -> list[str]:
        """Each location's file, line number and text."""
        found = set()
        for item in items:
            name, start, end = item["uri"].rsplit("/", 1)[1], item["range"]["start"], item["range"]["end"]
            line = self.texts[name].split("\n")[start["line"]]
            found.add(f"{name}:{start['line'] + 1}:{start['character']}:{line[start['character'] : end['character']]}")
        return sorted(found)

    def renamed(self, before: str) -> list[str]:
        changes = self.ask("rename", before, newName="Other")["documentChanges"]
        return self.lines([change["textDocument"] | edit for change in changes for edit in change["edits"]])

    def errors(self) -> list[Any]:
        items = self.call("textDocument/diagnostic", textDocument=self.document)["items"]
        return [item for item in items if item["severity"] <= 2]

    def hover(self, before: str) -> str:
        return json.dumps(self.ask("hover", before))

    def completions(self, before: str) -> list[str]:
        items = (self.ask("completion", before) or {}).get("items", [])
        return [item.get("filterText", item["label"]) for item in items]


def report_time() -> list[int]:
    """The report is written whenever the tables are built."""
    return [path.stat().st_mtime_ns for path in sorted(REPORTS.glob("*.html"))]


def run_checks(server: Server) -> dict[str, bool]:
    results = {"a sound grammar has no errors": server.errors() == []}
    uses = ["6:61:Term", "8:4:Term", "8:88:Term"]
    results["hover on a rule"] = all(part in server.hover("} | Te") for part in ["Term: i64", "One operand."])
    results["hover on a token"] = "[0-9]+" in server.hover("digits:N")
    results["go to definition"] = server.places(server.ask("definition", "} | Te")) == ["8:4:Term"]
    results["references"] = (
        server.places(server.ask("references", "} | Te", context={"includeDeclaration": True})) == uses
    )
    for place, count in [("} | Te", 3), ("pub Su", 4)]:
        edits = server.ask("rename", place, newName="Other")["documentChanges"][0]["edits"]
        results[f"rename at `{place}`"] = len(server.places(edits)) == count
    results["hover in an action"] = "i64" in server.hover("{ left + rig") and "&" in server.hover("* sca")

    built = report_time()
    server.type_in(("{ left + right }", "{ left - right }"))
    results["editing an action builds no tables"] = server.errors() == [] and built == report_time() != []
    server.type_in(("{ digits.parse::<i64>()? * scale }", "{ digits. }"))
    results["completion in a half-typed action"] = "parse" in server.completions("{ digits.")
    server.type_in(("{ left + right }", "{ left. }"), ('"(" Sum ")"', '"(" ! Sum'))
    results["completion while another rule is broken"] = "pow" in server.completions("{ left.")
    server.type_in(('"(" Sum ")"', '"(" Smu ")"'))
    results["hover while a name is unknown"] = "i64" in server.hover("{ left + rig")
    results["an unknown name is the only error"] = server.places(server.errors()) == ["8:68:Smu"]

    server.type_in(("{ -inner };", '{ -inner }; mistakes { one:Term ^ Num if one.len() > 1 => "no `+` after {one}"; }'))
    results["a sound mistake has no errors"] = server.errors() == []
    results["hover in a mistake"] = "One operand." in server.hover("one:Te") and "str" in server.hover("if on")
    results["go to definition in a mistake"] = server.places(server.ask("definition", "^ Nu")) == ["4:10:Num"]

    server.type_in(('precedence { left "+"; }', ""))
    errors = server.errors()
    results["a conflict is on its production"] = (
        server.places(errors) == ["6:19:left"] and "ambiguous" in errors[0]["message"]
    )
    results["editing a rule builds the tables"] = built != report_time()
    return results


def run_checks_across_files(server: Server) -> dict[str, bool]:
    results = {}
    files = {MAIN.name: COMPOSED} | FRAGMENTS
    for name, text in files.items():
        server.open(name, text)
    atoms = ["atoms.rs:7:4:Atom", "main.rs:7:56:Atom", "sums.rs:4:26:Atom", "sums.rs:4:85:Atom"]
    sums = ["atoms.rs:7:68:Sum", "main.rs:7:26:Sum", "sums.rs:4:4:Sum"]
    for name, before, definition, places in [
        ("main.rs", '"=" At', atoms[0], atoms),
        ("sums.rs", "sep1<At", atoms[0], atoms),
        ("atoms.rs", '"(" Su', sums[2], sums),
        ("sums.rs", "    Su", sums[2], sums),
    ]:
        server.open(name, files[name])
        results[f"no errors in {name}"] = server.errors() == []
        results[f"definition of `{before}` in {name}"] = server.lines(server.ask("definition", before)) == [definition]
        results[f"rename at `{before}` in {name}"] = server.renamed(before) == places
    results["hover on another file's rule"] = "One operand." in server.hover("sep1<At")
    server.type_in(('"-" Atom;', '"-" Atom; mistakes { one:Atom ^ Num if one.len() > 1 => "no `+`"; }'))
    results["definition in a fragment's mistake"] = server.lines(server.ask("definition", "one:At")) == [atoms[0]]
    results["hover in a fragment's mistake"] = "str" in server.hover("if on")
    results["hover in a fragment's action"] = "Vec<i64" in server.hover("{ ter")
    server.open("atoms.rs", files["atoms.rs"])
    server.type_in(("{ digits.parse::<i64>()? * scale }", "{ digits. }"))
    results["completion in a fragment's action"] = "parse" in server.completions("{ digits.")
    server.type_in()
    server.open("main.rs", COMPOSED)
    server.type_in(("total.abs()", "total."))
    results["completion in a parser with fragments"] = "pow" in server.completions("{ total.")
    return results


def run_checks_of_the_lexer(server: Server) -> dict[str, bool]:
    server.open(MAIN.name, LEXER)
    results = {"no errors in a grammar with layout, a hook and a guard": server.errors() == []}
    for what, before, definition, hover in [
        ("a named pattern", '"(?&Dig', "4:12:Digits", "One or more."),
        ("a layout token", "Newline Ind", "10:37:Indent", "made by the layout"),
        ("a bracket of the layout", "brackets Op", "9:10:Open", "token Open"),
        ("a token that a hook makes", '")" En', "8:10:End", "made by a hook"),
        ("a name in `token!`", "token!(Flo", "5:10:Float", "token Float"),
        ("a guarded token", "Line = Ty", "7:10:Type", "token Type = Name if"),
        ("a guard's base", "name:Na", "6:10:Name", "[a-z]+"),
    ]:
        results[f"definition of {what}"] = definition in server.places(server.ask("definition", before) or [])
        results[f"hover on {what}"] = hover in server.hover(before)
    results["rename reaches into `token!`"] = len(server.renamed("token En")) == 4
    results["rename of a pattern spoils no string"] = server.renamed("pattern Dig") == ["main.rs:4:12:Digits"]
    results["hover in a guard"] = "&" in server.hover("contains(&na") and "[&" in server.hover("if { typ")
    results["hover in a hook"] = "bool" in server.hover("(*may_e")
    server.type_in(("at.empty(token!(End))", "at."))
    results["completion in a hook"] = "skipped" in server.completions("|| at.")
    server.type_in(("types.contains(&name)", "name."))
    results["completion in a guard"] = "starts_with" in server.completions("if { name.")
    return results


def run_checks_of_an_ast(server: Server) -> dict[str, bool]:
    server.open(MAIN.name, AST)
    results = {"no errors in a grammar with a generated AST": server.errors() == []}
    for what, before, definition, hover in [
        ("a generated type", "&ast::Ex", "6:8:Expr", "A sum or a name."),
        ("a variant", "Expr::Bin", "6:22:Binary", "Box<ExprBinary"),
        ("a variant's struct", "ast::ExprVar", "7:24:Variable", "Term = Name"),
        ("a field", "binary.le", "6:31:left", "left: Expr"),
        ("a rule as a type", "Term: Ex", "6:8:Expr", "A sum or a name."),
    ]:
        results[f"definition of {what}"] = server.places(server.ask("definition", before) or []) == [definition]
        results[f"hover on {what}"] = hover in server.hover(before)
    server.type_in(("&binary.left", "&binary."))
    results["completion of a node's fields"] = {"left", "right", "span"} <= set(server.completions("&binary."))
    server.type_in(("&binary.left", "&binary."), ("name:Name;", "name:Nmae;"))
    results["completion of fields while a name is unknown"] = "left" in server.completions("&binary.")
    return results


def main() -> int:
    MAIN.parent.mkdir(parents=True, exist_ok=True)
    MAIN.write_text(SOURCE)
    for name, text in FRAGMENTS.items():
        MAIN.with_name(name).write_text(text)
    runtime = json.dumps(str(CHECKOUT / "lr-runtime"))
    package = '[package]\nname = "ide"\nedition = "2024"\n[workspace]'
    (FOLDER / "Cargo.toml").write_text(f"{package}\n[dependencies]\nlr-runtime.path = {runtime}\n")
    subprocess.run(["cargo", "check", "--quiet"], cwd=FOLDER, check=True)
    server = Server()
    try:
        results = run_checks(server) | run_checks_across_files(server) | run_checks_of_the_lexer(server)
        results |= run_checks_of_an_ast(server)
    finally:
        server.process.kill()
    for name, passed in results.items():
        print("ok    " if passed else "FAILED", name)
    return 0 if all(results.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
