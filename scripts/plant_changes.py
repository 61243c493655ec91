#!/usr/bin/env python3
"""Makes seeded changes to a yacc grammar, one at a time, and counts those that `lr diff` finds.

  deletion  removes one alternative of a rule that has several
  lines     swaps two precedence lines
  tokens    swaps two tokens of different precedence lines

A sentence that is said to be accepted by one grammar only is checked with `lr parse`, and so is the acceptance of a
regrouped one. A swap may leave every action of the parser as it was. Bison is asked about each swap that is not found,
and those are not counted.

It fails if under 90% of any kind are found within ten seconds of CPU time. The grammar must be bare rules.
"""

import argparse
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from plant_faults import PRECEDENCE_LINE, WORD, read_alternatives

LEAST_SHARE = 0.9
MAX_SECONDS = 10


class Change(NamedTuple):
    description: str
    text: str


def deletion(text: str, generator: random.Random) -> Change:
    alternatives = list(read_alternatives(text))
    counts = Counter(alternative.rule for alternative in alternatives)
    chosen = generator.choice([own for own in alternatives if counts[own.rule] > 1 and own.words])
    before, after = text[: chosen.words[0].start()].rstrip(), text[chosen.words[-1].end() :].lstrip()
    rest = f"{before[:-1]} {after}" if before.endswith("|") else f"{before} {after[1:]}"
    return Change(f"`{chosen.text()}`", rest)


def swap(text: str, places: list[re.Match[str]]) -> Change:
    first, second = sorted(places, key=re.Match.start)
    between = text[first.end() : second.start()]
    swapped = text[: first.start()] + second[0] + between + first[0] + text[second.end() :]
    return Change(f"`{first[0]}` and `{second[0]}`", swapped)


def two_lines(text: str, generator: random.Random) -> list[re.Match[str]]:
    return generator.sample(list(PRECEDENCE_LINE.finditer(text, 0, text.index("\n%%"))), 2)


def lines(text: str, generator: random.Random) -> Change:
    return swap(text, two_lines(text, generator))


def tokens(text: str, generator: random.Random) -> Change:
    return swap(text, [generator.choice(list(WORD.finditer(text, *own.span(1)))) for own in two_lines(text, generator)])


def accepts(lr: str, grammar: Path, sentence: list[str]) -> bool:
    run = subprocess.run(
        [lr, "parse", grammar], input=" ".join(sentence) + "\n", capture_output=True, text=True, check=False
    )
    return run.stdout == "accept\n"


def bisons_choices(grammar: Path) -> list[str]:
    """How Bison settles each conflict by precedence, without the reasons."""
    with tempfile.TemporaryDirectory() as folder:
        command = ["bison", "-Wnone", "--report=solved", f"--output={folder}/parser.c", str(grammar)]
        subprocess.run(command, check=True)
        report = Path(folder, "parser.output").read_text()
    return sorted(re.findall(r"Conflict between rule \d+ and token .* resolved as (?:shift|reduce|an error)", report))


def compare(lr: str, old: Path, new: Path) -> tuple[bool, float]:
    """Whether `lr diff` finds a difference, and its CPU time. Exits if the difference is false."""
    before = os.times()
    run = subprocess.run([lr, "diff", "--json", old, new], capture_output=True, text=True, check=False)
    after = os.times()
    if run.returncode not in (0, 1):
        sys.exit(run.stderr)
    found = json.loads(run.stdout)
    for field, verdicts in [("only_old", [True, False]), ("only_new", [False, True]), ("regrouped", [True, True])]:
        if found[field] is not None and [accepts(lr, side, found[field]) for side in (old, new)] != verdicts:
            sys.exit(f"a false difference: {run.stdout}")
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return run.returncode == 1, seconds


def measure(arguments: argparse.Namespace, kind: Callable[[str, random.Random], Change], new: Path) -> float:
    """Prints the results for one kind of change, and returns the share that is found."""
    old: Path = arguments.grammar
    generator = random.Random(arguments.seed)
    outcomes: Counter[str] = Counter()
    slowest = 0.0
    for _ in range(arguments.changes):
        change = kind(old.read_text(), generator)
        new.write_text(change.text)
        is_found, seconds = compare(arguments.lr, old, new)
        slowest = max(slowest, seconds)
        if is_found and seconds <= MAX_SECONDS:
            outcomes["found"] += 1
        elif kind is not deletion and bisons_choices(old) == bisons_choices(new):
            outcomes["idle"] += 1
        else:
            outcomes["missed"] += 1
            print(f"missed, in {seconds:.1f} s: {kind.__name__} {change.description}", flush=True)
    share = outcomes["found"] / max(1, outcomes["found"] + outcomes["missed"])
    print(f"{kind.__name__}: {dict(outcomes)}, {share:.1%}; the slowest took {slowest:.1f} s", flush=True)
    return share


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lr")
    parser.add_argument("grammar", type=Path)
    parser.add_argument("--changes", type=int, default=100, help="of each kind")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        shares = [measure(arguments, kind, Path(folder, "changed.y")) for kind in (deletion, lines, tokens)]
    sys.exit(min(shares) < LEAST_SHARE)


if __name__ == "__main__":
    main()
