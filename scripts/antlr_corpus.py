"""Finds the grammars in a checkout of antlr/grammars-v4, and asks ANTLR what it makes of their examples.

As a script, it prints a line for each grammar without code, for benches/damage. Usage: antlr_corpus.py CHECKOUT
"""

import hashlib
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

OUTLINES = Path(__file__).resolve().parent / "antlr" / "Outlines.java"
# What ANTLR has not answered after this much processor time counts as not accepted.
ANTLR_SECONDS = 60
# Expected results that lie among the examples.
NOT_EXAMPLES = {".errors", ".tree", ".trq"}
# Comments, literals and sets, in which a brace is no code.
QUOTED = re.compile(r"//[^\n]*|/\*.*?\*/|'(?:\\.|[^'\\\n])*'|\[(?:\\.|[^\]\\])*\]", re.DOTALL)


@dataclass(frozen=True)
class Language:
    name: str
    parser: Path
    lexer: Path | None
    start: str
    examples: list[Path]
    has_code: bool

    @property
    def half(self) -> str:
        """Splits the grammars into those that the reader was tuned on, and those that were held out."""
        return "held-out" if hashlib.sha256(self.name.encode()).digest()[0] % 2 else "tuning"


def bare(grammar: Path) -> str:
    return QUOTED.sub(" ", grammar.read_text(encoding="utf-8", errors="replace"))


def has_code(grammars: list[Path]) -> bool:
    """Also looks into the grammars that these import, which are added to the list."""
    for grammar in grammars:
        text = re.sub(r"\b(tokens|channels)\s*\{[^}]*\}", "", bare(grammar))
        if "superClass" in text or "{" in re.sub(r"\boptions\s*\{", "", text):
            return True
        names = re.findall(r"\w+", " ".join(re.findall(r"\bimport\s+([\w\s,]+);", text)))
        imported = (grammar.with_name(f"{name}.g4") for name in names)
        grammars.extend(path for path in imported if path.exists() and path not in grammars)
    return False


def setting(file: Path, tag: str) -> str | None:
    elements = ElementTree.parse(file).iterfind(f".//{{*}}{tag}") if file.exists() else []
    return next((element.text.strip() for element in elements if element.text), None)


def language(folder: Path, name: str) -> Language | None:
    description = folder / "desc.xml"
    start = setting(description, "entry-point") or setting(folder / "pom.xml", "entryPoint")
    wanted = setting(description, "grammar-name") or setting(folder / "pom.xml", "grammarName") or ""
    texts = {path: bare(path) for path in sorted(folder.glob("*.g4"))}
    parsers = [path for path, text in texts.items() if not re.search(r"\blexer\s+grammar\b", text)]
    if not parsers:
        return None
    parser = max(parsers, key=lambda path: path.stem in (wanted, f"{wanted}Parser"))
    if not start or not re.search(rf"\b{start}\b", texts[parser]):
        ending = re.search(r"\b([a-z]\w*)\s*:[^;]*\bEOF\b", texts[parser])
        start = ending and ending[1]
    vocabulary = re.search(r"\bparser\s+grammar\b.*\btokenVocab\s*=\s*(\w+)", texts[parser], re.DOTALL)
    lexer = vocabulary and folder / f"{vocabulary[1]}.g4"
    if not start or lexer and not lexer.exists():
        return None
    inputs = setting(description, "inputs") or "examples"
    paths = folder.glob(inputs) if "*" in inputs else (folder / inputs).rglob("*")
    examples = sorted(path for path in paths if path.is_file() and path.suffix not in NOT_EXAMPLES)
    return Language(name, parser, lexer, start, examples, has_code([parser, lexer] if lexer else [parser]))


def languages(checkout: Path, names: list[str]) -> Iterator[Language]:
    """Those in the named folders, or without names all."""
    root = checkout.resolve()
    for name in names or sorted(path.parent.relative_to(root).as_posix() for path in root.rglob("desc.xml")):
        found = language(root / name, name)
        if found and found.examples:
            yield found


def outlines(text: str) -> dict[str, list[str]]:
    """The lines of each file that was accepted, by its path."""
    files = (f"\n{text}").split("\nfile ")[1:]
    return {lines[0][3:]: lines[1:] for file in files if (lines := file.rstrip("\n").split("\n"))[0].startswith("ok ")}


class Antlr:
    """Keeps its answers in a folder, as they take minutes."""

    def __init__(self, jar: Path, cache: Path) -> None:
        self.cache = cache
        self.class_path = f"{jar}:{cache}"
        if not (cache / "Outlines.class").exists():
            subprocess.run(["javac", "-cp", jar, "-d", cache, OUTLINES], check=True)

    def answers(self, language: Language) -> dict[str, list[str]]:
        grammars = [str(path) for path in (language.parser, language.lexer) if path]
        paths = "\n".join(map(str, language.examples))
        key = hashlib.sha256(f"{language.start}{paths}".encode() + b"".join(Path(g).read_bytes() for g in grammars))
        stored = self.cache / f"{language.name.replace('/', '-')}-{key.hexdigest()[:12]}.txt"
        if not stored.exists():
            java = ["java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xss256m", "-cp", self.class_path]
            command = ["prlimit", f"--cpu={ANTLR_SECONDS}", *java, "Outlines", language.start, *grammars]
            stored.write_bytes(subprocess.run(command, input=paths.encode(), capture_output=True, check=False).stdout)
        return outlines(stored.read_text(encoding="utf-8"))


if __name__ == "__main__":
    for each in languages(Path(sys.argv[1]), []):
        if not each.has_code:
            print(each.name, each.parser, each.start, *each.examples, sep="\t")
