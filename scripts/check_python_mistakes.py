#!/usr/bin/env python3
"""Counts the syntax errors of CPython's `test_syntax.py` for which the Python example names the mistake.

Run it with a CPython 3.13 that has its `test` package. A case counts if `ast.parse` says more of it than
"invalid syntax". The example must then have a message of its own, not the parser's default, on the same
line, for 80% of the cases. Whether two messages name the same mistake takes reading: `--list` prints them.
"""

from __future__ import annotations

import argparse
import ast
import doctest
import re
import subprocess
import sys
import sysconfig
import tempfile
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LEAST_SHARE = 0.8


@dataclass(frozen=True)
class Complaint:
    message: str
    line: int


def sources(test_file: Path) -> Iterator[str]:
    """The examples of its doctest, and the texts that its test methods give to `_check_error`."""
    module = ast.parse(test_file.read_bytes())
    for example in doctest.DocTestParser().get_examples(ast.get_docstring(module, clean=False) or ""):
        yield example.source
    for function in ast.walk(module):
        if isinstance(function, ast.FunctionDef):
            yield from checked_texts(function)


def checked_texts(function: ast.FunctionDef) -> Iterator[str]:
    """Only those that are written out, in the call or in a variable before it."""
    variables: dict[str, ast.expr] = {}
    for statement in function.body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                variables[name] = value
            case ast.Expr(value=ast.Call(func=ast.Attribute(attr="_check_error"), args=[first, *_])):
                text = variables.get(first.id) if isinstance(first, ast.Name) else first
                if isinstance(text, ast.Constant) and isinstance(text.value, str):
                    yield text.value


def cpython_complaint(source: str) -> Complaint | None:
    try:
        ast.parse(source)
    except SyntaxError as error:
        return None if error.msg == "invalid syntax" else Complaint(error.msg, error.lineno or 0)
    return None


def example_complaint(example: Path, source: str, scratch: Path) -> Complaint:
    """The first error."""
    scratch.write_text(source, encoding="utf-8")
    result = subprocess.run([example, scratch], capture_output=True, text=True, check=False)
    if result.returncode == 0:
        return Complaint("", 0)
    found = re.match(r"error(?:\[.*?\])?: (.*)\n *--> .*:(\d+):\d+\n", result.stderr)
    if result.returncode != 1 or not found:
        sys.exit(f"{source!r}: exit status {result.returncode}\n{result.stderr}")
    return Complaint(found[1], int(found[2]))


def own_messages() -> list[re.Pattern[str]]:
    """The sentences in the example's source, with any text in place of each `{binding}`."""
    patterns = []
    for path in sorted((ROOT / "examples/python/python").glob("*.rs")):
        code = re.sub(r"(?m)^\s*//.*", "", path.read_text(encoding="utf-8"))
        for sentence in re.findall(r'(?:=>|Err\(|ok_or\()\s*"((?:[^"\\]|\\.)*)"', code):
            parts = re.split(r"(?<!\{)\{\w+\}(?!\})", sentence)
            texts = [re.sub(r"\\(.)", r"\1", part).replace("{{", "{").replace("}}", "}") for part in parts]
            patterns.append(re.compile(".*".join(map(re.escape, texts))))
    return patterns


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--list", action="store_true", help="print each case with both messages")
    parser.add_argument("--example", type=Path, help="a build of the example to use, in place of a new one")
    arguments = parser.parse_args()
    test_file = Path(sysconfig.get_path("stdlib")) / "test/test_syntax.py"
    if sys.version_info[:2] != (3, 13) or not test_file.exists():
        sys.exit("this needs CPython 3.13 with its `test` package")
    warnings.simplefilter("ignore")
    if not arguments.example:
        subprocess.run(["cargo", "build", "--quiet", "--release", "--example", "python"], cwd=ROOT, check=True)
    example = arguments.example or ROOT / "target/release/examples/python"

    patterns = own_messages()
    cases = {source: theirs for source in sources(test_file) if (theirs := cpython_complaint(source))}
    named = 0
    with tempfile.TemporaryDirectory() as folder:
        for source, theirs in cases.items():
            ours = example_complaint(example, source, Path(folder) / "case.py")
            is_specific = any(pattern.fullmatch(ours.message) for pattern in patterns)
            verdict = "default" if not is_specific else "named" if ours.line == theirs.line else "elsewhere"
            named += verdict == "named"
            if arguments.list:
                print(
                    verdict, repr(source), f"{theirs.line}: {theirs.message}", f"{ours.line}: {ours.message}", sep="\t"
                )
    print(f"{named} of {len(cases)} cases have a specific message on CPython's line")
    return 0 if named >= LEAST_SHARE * len(cases) > 0 else 1


if __name__ == "__main__":
    sys.exit(main())
