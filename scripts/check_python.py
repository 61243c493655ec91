#!/usr/bin/env python3
"""Compares the Python example with the CPython that runs this script, on that CPython's own library.

Every file's outline must be the same. Then one token of a file is deleted, doubled, replaced or
preceded by another, many times over: the example must accept whatever `ast.parse` does, and agree
with it on 99%. LR_CORPUS names the folder that has `python/outline.py`.
"""

from __future__ import annotations

import argparse
import ast
import io
import os
import random
import runpy
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
import warnings
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXAMPLE = ROOT / "target/release/examples/python"


def is_valid(source: bytes) -> bool:
    try:
        ast.parse(source)
    except (SyntaxError, ValueError):
        return False
    return True


def library() -> list[Path]:
    """The files that are UTF-8, and that CPython reads as such."""
    files = []
    for path in sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        source = path.read_bytes()
        try:
            if source.decode("utf-8-sig") == source.decode(tokenize.detect_encoding(io.BytesIO(source).readline)[0]):
                files.append(path)
        except (SyntaxError, UnicodeDecodeError):
            continue
    return [path for path in files if "site-packages" not in path.parts]


def run(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    result = subprocess.run([EXAMPLE, *arguments], capture_output=True, text=True, check=False)
    if result.returncode not in (0, 1) or (result.returncode == 1) != (" --> " in result.stderr):
        sys.exit(f"{arguments}: exit status {result.returncode}\n{result.stderr}")
    return result


def compare_outlines(files: list[Path]) -> tuple[list[Path], int]:
    """Gives the valid files, and how many of them differ."""
    outline: Callable[[bytes], list[str]] = runpy.run_path(f"{os.environ['LR_CORPUS']}/python/outline.py")["outline"]
    valid, differing = [], 0
    for path in files:
        try:
            theirs = outline(path.read_bytes())
        except (SyntaxError, ValueError):
            continue
        valid.append(path)
        result = run("--outline", path)
        if sorted(result.stdout.splitlines()) != sorted(theirs):
            differing += 1
            print(path, result.stderr or sorted(set(result.stdout.splitlines()) ^ set(theirs))[:6])
    print(f"{len(valid) - differing} of {len(valid)} outlines agree")
    return valid, differing


def mutants(path: Path, count: int, generator: random.Random) -> list[tuple[bytes, str]]:
    """Each with the line that was changed."""
    lines = io.StringIO(path.read_text("utf-8-sig")).readlines()
    tokens = [token for token in tokenize.generate_tokens(iter(lines).__next__) if token.type != tokenize.COMMENT]
    tokens = [token for token in tokens if token.string and token.start[0] == token.end[0]]
    made = []
    for token in generator.choices(tokens, k=count) if tokens else []:
        (row, start), (_, end), other = token.start, token.end, generator.choice(tokens).string
        replacement = generator.choice(
            [" ", f"{token.string} {token.string}", f" {other} ", f" {other} {token.string}"]
        )
        line = lines[row - 1][:start] + replacement + lines[row - 1][end:]
        made.append(("".join([*lines[: row - 1], line, *lines[row:]]).encode(), f"{path}:{row}: {line.strip()}"))
    return made


def compare_mutants(files: list[Path], count: int, seed: int) -> bool:
    generator, verdicts = random.Random(seed), list[tuple[bool, bool]]()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder) / "mutant.py"
        while len(verdicts) < count:
            for source, change in mutants(generator.choice(files), min(5, count - len(verdicts)), generator):
                scratch.write_bytes(source)
                ours, theirs = run(scratch).returncode == 0, is_valid(source)
                verdicts.append((ours, theirs))
                if ours != theirs:
                    print("wrongly", "accepted" if ours else "rejected", change)
    agreeing, valid = sum(ours == theirs for ours, theirs in verdicts), sum(theirs for _, theirs in verdicts)
    print(f"{agreeing} of {count} verdicts on mutants agree; CPython accepts {valid}")
    return (False, True) not in verdicts and agreeing >= 0.99 * count


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mutants", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    subprocess.run(["cargo", "build", "--quiet", "--release", "--example", "python"], cwd=ROOT, check=True)
    valid, differing = compare_outlines(library())
    return 0 if compare_mutants(valid, arguments.mutants, arguments.seed) and not differing else 1


if __name__ == "__main__":
    sys.exit(main())
