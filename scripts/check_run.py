#!/usr/bin/env python3
"""Compares `lr run` with the compiled parser, for each grammar of the examples and the manual whose lexer has no Rust.

It copies them into one crate in `target/check-run`, with a function beside each that prints what `lr run` should. The
inputs are the strings in each grammar's own source, texts from `lr generate`, and seeded mutations of both.
"""

import argparse
import difflib
import json
import os
import random
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
CRATE = CHECKOUT / "target/check-run"
LR = CHECKOUT / "target/debug/lr"
HEADER = re.compile(r"^\s*(?:pub\S* )?parser (\w+)[^(;]*(?:\((.*?)\))?[^(;]*;", re.MULTILINE | re.DOTALL)
ENTRY = re.compile(r"\bpub(?:\(\w+\))? ([A-Z]\w*)\s*[:=]")
STRING = re.compile(r'r(#*)"(.*?)"\1|"((?:[^"\\]|\\.)*)"', re.DOTALL)

MAIN = r"""
#![allow(warnings)]
use lr_runtime::{Error, LineIndex, Trace, Tree};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn show<E: std::fmt::Display>(path: &str, text: &str, (tree, errors): (Tree, Vec<Error<E>>), trace: Trace) {
    println!("==> {path} <==");
    let lines = LineIndex::new(text);
    for leaf in tree.leaves().filter(|leaf| !leaf.is_missing() && leaf.name() != "skip") {
        let (line, column) = lines.line_column(leaf.span().start);
        println!("{line}:{column} {} {:?}", leaf.name(), String::from_utf8_lossy(leaf.bytes()));
    }
    println!("{trace}\n{tree}");
    errors.iter().for_each(|error| eprintln!("{}\n", error.render_named(path, text)));
}

fn main() {
    let case: usize = std::env::args().nth(1).unwrap().parse().unwrap();
    for path in std::env::args().skip(2) {
        let text = std::fs::read_to_string(&path).unwrap();
        DRIVERS.iter().for_each(|drive| drive(case, &path, &text).unwrap());
    }
}
"""


@dataclass
class Case:
    """One entry point of one grammar."""

    title: str
    lr_arguments: list[str]
    call: str
    strings: list[str]


def run(*command: str | Path) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)


def strings_in(source: str) -> list[str]:
    escapes = {"n": "\n", "r": "\r", "t": "\t"}
    return [
        raw or re.sub(r"\\(.)", lambda escape: escapes.get(escape[1], escape[1]), plain, flags=re.DOTALL)
        for _, raw, plain in STRING.findall(source)
    ]


def arguments_for(parameters: str) -> str:
    """No action runs, so any value of each type will do."""
    types = re.findall(r"\b[a-z_]+: (&?)", parameters)
    return ", ".join("Box::leak(Box::default())" if borrow else "Default::default()" for borrow in types)


def cases_in(path: Path, title: str, strings: list[str], skipped: list[str]) -> list[Case]:
    source = path.read_text()
    cases = []
    pieces = source.split("grammar!")
    for index, call in enumerate(pieces[1:], 1):
        if not (header := HEADER.search(call)):
            continue
        arguments = [str(path), "--parser", header[1]]
        attempt = run(LR, "run", *arguments)
        if attempt.returncode == 2:
            if not re.search(rb"cannot run Rust|leaves the parser out", attempt.stderr):
                sys.exit(f"{title}: {attempt.stderr.decode()}")
            skipped.append(f"{title} {header[1]}")
            continue
        module = re.search(r"^(?:pub )?mod (\w+) \{(?!.*^\})", "".join(pieces[:index]), re.MULTILINE | re.DOTALL)
        parser = f"{module[1]}::{header[1]}" if module else header[1]
        types = ", ".join("String" for _ in re.findall(r"[<,] ?[A-Z]\b", header[0].split("(")[0]))
        for entry in dict.fromkeys(ENTRY.findall(call) or ENTRY.findall(source)):
            function = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", entry).lower()
            expression = f"{parser}::r#{function}::<{types}>({arguments_for(header[2] or '')})"
            cases.append(Case(f"{title} {header[1]}::{function}", [*arguments, "--start", entry], expression, strings))
    return cases


def driver(cases: list[Case], first: int, rest: str = "") -> str:
    """`rest` is never run. It is there for the items that it declares."""
    calls = "".join(
        f"if case == {number} {{ crate::show(path, text, {case.call}.tree_recovering(text), {case.call}.trace(text)) }}\n"
        for number, case in enumerate(cases, first)
    )
    return f"\npub fn drive(case: usize, path: &str, text: &str) -> crate::Outcome {{\n{calls}return Ok(());\n{rest};\n}}\n"


def as_module(source: str, name: str) -> str:
    return re.sub(r"^mod ", "pub mod ", re.sub(r"\bcrate::", f"crate::{name}::", source), flags=re.MULTILINE)


def write_crate(skipped: list[str]) -> list[Case]:
    shutil.rmtree(CRATE, ignore_errors=True)
    shutil.copytree(CHECKOUT / "examples", CRATE / "src")
    (CRATE / "pages").mkdir()
    cases: list[Case] = []
    modules: dict[str, Path] = {}
    drivers = []
    for main in sorted([*(CHECKOUT / "examples").glob("*.rs"), *(CHECKOUT / "examples").glob("*/main.rs")]):
        is_folder = main.name == "main.rs"
        name = "example_" + (main.parent.name if is_folder else main.stem)
        paths = sorted(main.parent.rglob("*.rs")) if is_folder else [main]
        strings = [string for path in paths for string in strings_in(path.read_text())]
        for path in paths:
            relative = path.relative_to(CHECKOUT / "examples")
            own = cases_in(path, str(relative), strings, skipped)
            (CRATE / "src" / relative).write_text(as_module(path.read_text(), name) + driver(own, len(cases)))
            if own:
                modules[name] = main.relative_to(CHECKOUT / "examples")
                inner = [part for part in relative.with_suffix("").parts[1:] if part not in ("main", "mod")]
                drivers.append("::".join([name, *inner, "drive"]))
            cases += own
    for page in [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]:
        for number, block in enumerate(re.findall(r"^```rust\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)):
            name = f"{page.stem.lower()}_{number}"
            source = re.sub(r"^#(?: |$)", "", block, flags=re.MULTILINE)
            # In a package of its own, so that it includes its own fragments.
            path = CRATE / "pages" / name / "main.rs"
            path.parent.mkdir()
            path.write_text(source)
            if own := cases_in(path, f"{page.name} block {number}", strings_in(source), skipped):
                source = as_module(source, name)
                code = source + driver(own, len(cases)) if "fn main" in source else driver(own, len(cases), source)
                modules[name] = Path(f"{name}.rs")
                (CRATE / "src" / modules[name]).write_text(code)
                drivers.append(f"{name}::drive")
                cases += own
    declarations = "".join(f'#[path = "{path}"] mod {name};\n' for name, path in modules.items())
    table = f"const DRIVERS: &[fn(usize, &str, &str) -> Outcome] = &[{', '.join(drivers)}];\n"
    (CRATE / "src/main.rs").write_text(MAIN + declarations + table)
    dependencies = (CHECKOUT / "Cargo.toml").read_text().split("[dev-dependencies]")[1].split("\n[")[0]
    (CRATE / "Cargo.toml").write_text(
        '[workspace]\n[package]\nname = "check-run"\nedition = "2024"\n[profile.dev]\ndebug = false\n[dependencies]'
        + dependencies.replace('path = "', 'path = "../../')
    )
    shutil.copy(CHECKOUT / "Cargo.lock", CRATE)
    return cases


def mutated(text: str, others: list[str], generator: random.Random) -> str:
    pieces = re.findall(r"\w+|\s+|.", text)
    for _ in range(generator.randint(1, 3)):
        place = generator.randint(0, len(pieces))
        foreign = generator.choice([*pieces, "é", "\n", "\r\n", '"', "(", generator.choice(others)[:20]])
        pieces[place : place + generator.randint(0, 2)] = [foreign] * generator.randint(0, 1)
    return "".join(pieces)


def inputs_for(case: Case, count: int, generator: random.Random) -> list[str]:
    generated = run(
        LR, "generate", *case.lr_arguments, "--json", f"--count={count}", f"--seed={generator.randrange(1000)}"
    )
    texts = ["", *generator.sample(case.strings, min(len(case.strings), count))]
    texts += map(json.loads, generated.stdout.splitlines())
    return texts + [mutated(generator.choice(texts), texts, generator) for _ in range(count)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100, help="the most inputs of each kind for an entry point")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    subprocess.run(["cargo", "build", "--quiet", "--bin", "lr"], cwd=CHECKOUT, check=True)
    skipped: list[str] = []
    cases = write_crate(skipped)
    environment = os.environ | {"CARGO_TARGET_DIR": str(CHECKOUT / "target")}
    subprocess.run(["cargo", "build", "--quiet"], cwd=CRATE, env=environment, check=True)

    generator = random.Random(options.seed)
    (CRATE / "inputs").mkdir()
    total = broken = failures = 0
    for number, case in enumerate(cases):
        texts = inputs_for(case, options.count, generator)
        paths = [CRATE / f"inputs/{number}-{index}" for index in range(len(texts))]
        for path, text in zip(paths, texts):
            path.write_bytes(text.encode())
        compiled = run(CHECKOUT / "target/debug/check-run", str(number), *paths)
        loaded = run(LR, "run", *case.lr_arguments, "--tokens", "--trace", "--tree", "--max-errors=9999", *paths)
        errors, _, summary = loaded.stderr.decode().rpartition("errors in ")
        total += len(texts)
        broken += int(summary.split()[0]) if errors else 0
        expected, found = (compiled.stdout + compiled.stderr).decode(), loaded.stdout.decode() + (errors or summary)
        if found != expected:
            failures += 1
            lines = difflib.unified_diff(expected.splitlines(), found.splitlines(), "compiled", "lr run", lineterm="")
            print(case.title, *list(lines)[:30], sep="\n")
    print(f"Rust in the lexer, or left out by a `cfg`: {', '.join(skipped)}")
    print(f"{len(cases) - failures} of {len(cases)} entry points agree, on {total} inputs, {broken} with errors")
    return int(failures > 0 or not cases)


if __name__ == "__main__":
    sys.exit(main())
