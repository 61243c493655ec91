#!/usr/bin/env python3
"""Plants seeded faults in yacc grammars, one at a time, and checks that `lr check` blames the planted one.

A fault deletes a token from an alternative, an alternative's `%prec`, or a token's precedence. One that adds no
conflict is not counted. The others are judged by the explanations that the intact grammar does not have:

  blamed  the first quotes the damaged alternative, as a choice or as the cause. For a token's precedence, its
          conflict is on that token, or it could end an alternative that has the token
  mended  the first has a tested fix, other than a fork, that names the alternative or the token
  cause   each has a known cause
  fix     each has a tested fix other than a fork

It fails if too few faults pass one of these, or too many explanations have no known cause. The grammars must be
bare rules.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

# A little below what postgres.y, ruby.y, go14.y and jq.y reach. Grammars with conflicts of their own reach less.
LEAST_SHARES = {"blamed": 0.8, "mended": 0.7, "cause": 0.85, "fix": 0.95}
MOST_UNDETERMINED = 0.03
WORD = re.compile(r"%prec\s+\S+|%\w+|'(?:\\.|[^'\\])+'|\"(?:\\.|[^\"\\])*\"|[\w.]+|[:|;]")
PRECEDENCE_LINE = re.compile(r"^%(?:left|right|nonassoc|precedence) (.*)", re.MULTILINE)

Explanation = dict[str, Any]


class Alternative(NamedTuple):
    rule: str
    words: list[re.Match[str]]

    def text(self, without: re.Match[str] | None = None) -> str:
        """The alternative as messages quote it."""
        symbols = [word[0] for word in self.words if word is not without and not word[0].startswith("%")]
        return f"{self.rule} = {' '.join(symbols) or 'ε'}"


class Fault(NamedTuple):
    description: str
    deleted: tuple[int, int]
    # The damaged alternative, or those that have the token.
    alternatives: tuple[str, ...]
    # The token that loses its precedence.
    token: str | None = None

    def planted_in(self, text: str) -> str:
        start, end = self.deleted
        declaration = f"%token {self.token}\n" if self.token else ""
        return declaration + text[:start] + text[end:]


def read_alternatives(text: str) -> Iterator[Alternative]:
    rule = ""
    words: list[re.Match[str]] = []
    for word in WORD.finditer(text, text.index("\n%%")):
        if word[0] == ":":
            rule = words[-1][0]
            words = []
        elif word[0] in ("|", ";"):
            yield Alternative(rule, words)
            words = []
        else:
            words.append(word)


def token_faults(alternatives: list[Alternative]) -> Iterator[Fault]:
    rules = {alternative.rule for alternative in alternatives}
    for alternative in alternatives:
        for word in alternative.words:
            if word[0] not in rules and not word[0].startswith("%"):
                yield Fault(f"{word[0]} of `{alternative.text()}`", word.span(), (alternative.text(without=word),))


def precedence_faults(text: str, alternatives: list[Alternative]) -> Iterator[Fault]:
    users: dict[str, list[str]] = {}
    for alternative in alternatives:
        for word in alternative.words:
            users.setdefault(word[0].removeprefix("%prec").strip(), []).append(alternative.text())
            if word[0].startswith("%prec"):
                yield Fault(f"{word[0]} of `{alternative.text()}`", word.span(), (alternative.text(),))
    for line in PRECEDENCE_LINE.finditer(text, 0, text.index("\n%%")):
        tokens = list(WORD.finditer(text, *line.span(1)))
        for token in tokens:
            deleted = line.span() if len(tokens) == 1 else token.span()
            yield Fault(f"the precedence of {token[0]}", deleted, tuple(users.get(token[0], [])), token[0])


def check(lr: str, text: str) -> tuple[int, list[Explanation]]:
    """The number of conflicts in a grammar, and their explanations."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "planted.y")
        file.write_text(text)
        run = subprocess.run([lr, "check", "--json", str(file)], capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1):
        sys.exit(run.stderr)
    summary = json.loads(run.stdout)
    return summary["shift_reduce"] + summary["reduce_reduce"], summary["explanations"]


def quoted_alternatives(text: str) -> set[str]:
    """The alternatives between backticks, without their dots."""
    undotted = (" ".join(quote.replace("•", "").split()) for quote in re.findall(r"`(\S+ = .*?)`(?!')", text))
    return {f"{quote} ε" if quote.endswith(" =") else quote for quote in undotted}


def quoted_on_lines(explanation: Explanation, start: str) -> set[str]:
    """The alternatives quoted on the lines of a message that begin with the pattern `start`."""
    return quoted_alternatives("\n".join(re.findall(f"^(?:{start}).*", explanation["message"], re.MULTILINE)))


def identity(explanation: Explanation) -> tuple[str, frozenset[str]]:
    """What tells a conflict from others, however the states are numbered: its token and its choices."""
    return explanation["token"], frozenset(quoted_on_lines(explanation, r"\d\. "))


def fixes(explanation: Explanation) -> list[str]:
    return [remedy["text"] for remedy in explanation["remedies"] if "%glr-parser" not in remedy["text"]]


def is_blamed(fault: Fault, explanation: Explanation) -> bool:
    if explanation["token"] == fault.token:
        return True
    lines = r"\d\. end " if fault.token else r"\d\. |note: the cause |note: nothing "
    return not quoted_on_lines(explanation, lines).isdisjoint(fault.alternatives)


def is_mended(fault: Fault, fix: str) -> bool:
    changes = fix.split("; that ")[0]
    names_token = fault.token in WORD.findall(re.sub(r"`\S+ = .*?`", "", changes))
    return names_token or not quoted_alternatives(changes).isdisjoint(fault.alternatives)


def judge(fault: Fault, explanations: list[Explanation]) -> dict[str, bool]:
    """Which of the checks in `LEAST_SHARES` the new explanations pass. Without any, they pass none."""
    if not explanations:
        return dict.fromkeys(LEAST_SHARES, False)
    return {
        "blamed": is_blamed(fault, explanations[0]),
        "mended": any(is_mended(fault, fix) for fix in fixes(explanations[0])),
        "cause": all(explanation["cause"] != "unknown" for explanation in explanations),
        "fix": all(fixes(explanation) for explanation in explanations),
    }


def try_faults(lr: str, text: str, count: int, seed: int, is_verbose: bool) -> Counter[str]:
    """Plants up to `count` different faults, half of each kind. Counts those that add conflicts, and that pass."""
    alternatives = list(read_alternatives(text))
    generator = random.Random(seed)
    faults: list[Fault] = []
    for kind in (list(token_faults(alternatives)), list(precedence_faults(text, alternatives))):
        faults += generator.sample(kind, min(len(kind), count // 2))
    intact_conflicts, intact_explanations = check(lr, text)
    known = {identity(explanation) for explanation in intact_explanations}
    counts = Counter(planted=len(faults))
    for fault in faults:
        conflicts, explanations = check(lr, fault.planted_in(text))
        if conflicts <= intact_conflicts:
            continue
        new = [explanation for explanation in explanations if identity(explanation) not in known]
        passes = judge(fault, new)
        undetermined = sum(explanation["cause"] == "unknown" for explanation in new)
        counts.update(conflicting=1, explanations=len(new), undetermined=undetermined, **passes)
        failed = [name for name, has_passed in passes.items() if not has_passed]
        if is_verbose and failed:
            print(f"Deleting {fault.description} fails {', '.join(failed)}:")
            print(*(explanation["message"] for explanation in new), sep="\n\n", end="\n\n")
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lr")
    parser.add_argument("grammars", nargs="+", type=Path)
    parser.add_argument("--faults", type=int, default=200, help="over all the grammars")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--verbose", action="store_true", help="print the explanations of each fault that fails")
    arguments = parser.parse_args()
    count = arguments.faults // len(arguments.grammars)
    total: Counter[str] = Counter()
    for grammar in arguments.grammars:
        counts = try_faults(arguments.lr, grammar.read_text(), count, arguments.seed, arguments.verbose)
        print(f"{grammar.name}: {dict(counts)}", flush=True)
        total.update(counts)
    if not total["conflicting"]:
        sys.exit("no fault added a conflict")
    print(f"{total['conflicting']} of {total['planted']} faults add conflicts: {total['explanations']} explanations")
    shares = {name: total[name] / total["conflicting"] for name in LEAST_SHARES}
    for name, share in shares.items():
        print(f"{name}: {total[name]}, {share:.1%}; at least {LEAST_SHARES[name]:.0%} must pass")
    undetermined = total["undetermined"] / total["explanations"]
    print(f"undetermined causes: {total['undetermined']}, {undetermined:.1%}; at most {MOST_UNDETERMINED:.0%} may be")
    sys.exit(undetermined > MOST_UNDETERMINED or any(share < LEAST_SHARES[name] for name, share in shares.items()))


if __name__ == "__main__":
    main()
