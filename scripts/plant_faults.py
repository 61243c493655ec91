#!/usr/bin/env python3
"""Plants seeded faults in large yacc grammars, and counts how well `lr check` explains the conflicts that follow.

A fault deletes one token from an alternative, or one precedence: a token's, or an alternative's `%prec`. Each is tried
alone, and then with others. It fails if too few explanations have a cause, or a tested fix other than a fork.

Usage: plant_faults.py LR GRAMMAR.y... [--faults N] [--seed N] [--verbose]. The grammars must be bare rules.
"""

import argparse
import json
import random
import re
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

TOGETHER = 30
LEAST_SHARES = {"cause": 0.95, "fix": 0.75}
SYMBOL = re.compile(r"%prec\s+\S+|%\w+|'(?:\\.|[^'\\])+'|\"(?:\\.|[^\"\\])*\"|[\w.]+")


class Fault(NamedTuple):
    start: int
    end: int
    declaration: str = ""


def possible_faults(text: str) -> tuple[list[Fault], list[Fault]]:
    """The tokens that can be deleted, and the precedences."""
    rules_start = text.index("\n%%")
    rules = set(re.findall(r"^([\w.]+)\s*:", text[rules_start:], re.MULTILINE))
    tokens, precedences = [], []
    for symbol in SYMBOL.finditer(text, rules_start):
        if symbol[0].startswith("%prec"):
            precedences.append(Fault(*symbol.span()))
        elif symbol[0] not in rules and not symbol[0].startswith("%"):
            tokens.append(Fault(*symbol.span()))
    for line in re.finditer(r"^%(?:left|right|nonassoc|precedence) (.*)", text[:rules_start], re.MULTILINE):
        symbols = list(SYMBOL.finditer(text, *line.span(1)))
        for symbol in symbols:
            start, end = line.span() if len(symbols) == 1 else symbol.span()
            precedences.append(Fault(start, end, f"%token {symbol[0]}\n"))
    return tokens, precedences


def planted(text: str, faults: list[Fault]) -> str:
    """Leaves out a fault that would empty a line of precedence which another has begun on."""
    for fault in sorted(set(faults), reverse=True):
        shorter = text[: fault.start] + text[fault.end :]
        text = text if re.search(r"^%(left|right|nonassoc|precedence) *$", shorter, re.MULTILINE) else shorter
    return "".join(fault.declaration for fault in faults) + text


def explanations(lr: str, text: str) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "planted.y")
        file.write_text(text)
        run = subprocess.run([lr, "check", "--json", str(file)], capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1):
        sys.exit(run.stderr)
    found: list[dict[str, Any]] = json.loads(run.stdout)["explanations"]
    return found


def score(explanation: dict[str, Any]) -> Counter[str]:
    fixes = [remedy for remedy in explanation["remedies"] if "%glr-parser" not in remedy["text"]]
    return Counter(
        explanations=1,
        cause=int(explanation["cause"] != "unknown"),
        fix=int(bool(fixes)),
        harmless_fix=int(any(remedy["rejects"] is None for remedy in fixes)),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lr")
    parser.add_argument("grammars", nargs="+", type=Path)
    parser.add_argument("--faults", type=int, default=200, help="over all the grammars")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--verbose", action="store_true", help="print each explanation that lacks a cause or a fix")
    arguments = parser.parse_args()
    totals: dict[int, Counter[str]] = {1: Counter(), TOGETHER: Counter()}
    for grammar in arguments.grammars:
        text, generator = grammar.read_text(), random.Random(arguments.seed)
        kinds = possible_faults(text)
        count = -(-arguments.faults // len(arguments.grammars))
        faults = [generator.choice(kinds[number % 2]) for number in range(count)]
        for size, total in totals.items():
            own: Counter[str] = Counter()
            before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
            for first in range(0, count, size):
                for explanation in explanations(arguments.lr, planted(text, faults[first : first + size])):
                    scored = score(explanation)
                    own.update(scored)
                    if arguments.verbose and not (scored["cause"] and scored["fix"]):
                        print(f"fault {first}, {size} at a time: {explanation['message']}\n")
            seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
            print(f"{grammar.name}, {size} at a time: {dict(own)}, in {seconds:.0f} CPU seconds", flush=True)
            total.update(own)
    shares = {(size, kind): own[kind] / own["explanations"] for size, own in totals.items() for kind in LEAST_SHARES}
    for (size, kind), share in shares.items():
        print(f"{size} at a time: {share:.1%} have a {kind}")
    sys.exit(any(share < LEAST_SHARES[kind] for (_, kind), share in shares.items()))


if __name__ == "__main__":
    main()
