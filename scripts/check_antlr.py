#!/usr/bin/env python3
"""Compares `lr run --outline` with ANTLR on the grammars without code in a checkout of antlr/grammars-v4.

It needs `java`, `javac` and `prlimit` on the PATH, and ANTLR's complete jar. It fails if too few grammars agree.
"""

import argparse
import resource
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from antlr_corpus import Antlr, Language, languages, outlines

CHECKOUT = Path(__file__).resolve().parent.parent
MAX_SECONDS = 10
# The least shares of the grammars that must accept every example, and that must also give the same outlines.
MIN_ACCEPTING = 0.96
MIN_SAME = 0.90


@dataclass(frozen=True)
class Result:
    accepts: bool
    is_same: bool
    seconds: float
    detail: str


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def difference(ours: list[str], theirs: list[str]) -> str:
    pairs = zip([*ours, "nothing"], [*theirs, "nothing"], strict=False)
    return next(f"`{own}` where ANTLR has `{other}`" for own, other in pairs if own != other)


def compare(lr: Path, language: Language, expected: dict[str, list[str]]) -> Result:
    command = ["prlimit", f"--cpu={3 * MAX_SECONDS}", str(lr), "run", "--outline", "--start", language.start]
    before = processor_seconds()
    run = subprocess.run([*command, language.parser, *expected], capture_output=True, encoding="utf-8", check=False)
    seconds = processor_seconds() - before
    found = outlines(run.stdout)
    remarks = [line for line in run.stderr.splitlines() if line.startswith(("warning", "error"))]
    said = "".join(f"\n    {remark[:200]}" for remark in remarks[:4])
    if rejected := [path for path in expected if path not in found]:
        return Result(False, False, seconds, f"rejects {len(rejected)} of {len(expected)}, first {rejected[0]}{said}")
    if differing := [path for path in expected if found[path] != expected[path]]:
        first = differing[0]
        detail = f"differs on {len(differing)} of {len(expected)}, first {first}"
        return Result(True, False, seconds, f"{detail}\n    {difference(found[first], expected[first])}{said}")
    return Result(True, True, seconds, "")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("jar", type=Path)
    parser.add_argument("names", nargs="*", help="only the grammars in these folders")
    parser.add_argument("--half", choices=["tuning", "held-out"])
    parser.add_argument("--lr", type=Path, help="the command, in place of a release build of this checkout's")
    parser.add_argument("--cache", type=Path, default=CHECKOUT / "target" / "antlr", help="for ANTLR's answers")
    arguments = parser.parse_args()
    if not arguments.lr:
        subprocess.run(["cargo", "build", "--quiet", "--release", "-p", "lr-cli"], cwd=CHECKOUT, check=True)
    lr = arguments.lr or CHECKOUT / "target" / "release" / "lr"
    antlr = Antlr(arguments.jar, arguments.cache)

    counts: Counter[str] = Counter()
    slowest = (0.0, "")
    for language in languages(arguments.checkout, arguments.names):
        if arguments.half not in (None, language.half) or language.has_code:
            continue
        if not (expected := antlr.answers(language)):
            counts["unanswered"] += 1
            continue
        result = compare(lr, language, expected)
        counts.update(grammars=1, files=len(expected), accepting=result.accepts, same=result.is_same)
        slowest = max(slowest, (result.seconds, language.name))
        if not result.is_same or result.seconds > MAX_SECONDS / 5:
            print(f"{language.name} ({result.seconds:.1f} s) {result.detail}", flush=True)

    total = counts["grammars"]
    print(f"{total} grammars with {counts['files']} examples; ANTLR accepts no example of {counts['unanswered']} more")
    print(f"{counts['accepting']} accept every example, and {counts['same']} also give exactly ANTLR's outline")
    print(f"the slowest is {slowest[1]}, at {slowest[0]:.1f} s of processor time")
    agrees = counts["accepting"] >= MIN_ACCEPTING * total and counts["same"] >= MIN_SAME * total
    return 0 if total and agrees and slowest[0] < MAX_SECONDS else 1


if __name__ == "__main__":
    sys.exit(main())
