#!/usr/bin/env python3
"""Compiles imports from a checkout of antlr/grammars-v4, and times them beside the Java that ANTLR generates.

Each import is compiled as it is printed, and checked again with `#[ast]`. Both sides make a parse tree of each example
that both accept, from text in memory. A time is the least processor time of a round, which leaves out warming up.
It needs Linux, `java` and `javac`. The results are left in target/antlr-bench.
"""

import argparse
import os
import re
import shutil
import statistics
import subprocess
from pathlib import Path

from antlr_corpus import Language, languages

CHECKOUT = Path(__file__).resolve().parent.parent
DRIVERS = CHECKOUT / "scripts" / "antlr"
WORK = CHECKOUT / "target" / "antlr-bench"
GRAMMARS = [
    "json",
    "xml",
    "toml",
    "dot",
    "css3",
    "pascal",
    "protobuf/protobuf2",
    "sql/sqlite",
    "sql/trino",
    "java/java8",
]


def cargo(command: str, name: str, files: dict[str, str], *options: str) -> None:
    project = WORK / name
    (project / "src").mkdir(parents=True, exist_ok=True)
    runtime = CHECKOUT / "lr-runtime"
    manifest = (
        f'[package]\nname = "{name}"\nedition = "2024"\n[workspace]\n[dependencies]\nlr-runtime.path = "{runtime}"'
    )
    (project / "Cargo.toml").write_text(manifest)
    shutil.copy(CHECKOUT / "Cargo.lock", project)
    for file, text in files.items():
        (project / "src" / file).write_text(text, encoding="utf-8")
    environment = {**os.environ, "CARGO_TARGET_DIR": str(CHECKOUT / "target")}
    subprocess.run(["cargo", command, "--quiet", *options], cwd=project, env=environment, check=True)


def compile_imports(language: Language, lr: Path) -> Path:
    code = subprocess.check_output([lr, "import", language.parser], encoding="utf-8", stderr=subprocess.DEVNULL)
    with_ast = code.replace("pub parser Parser;", "#[ast(ast)] pub parser Parser;")
    cargo("check", "antlr-ast", {"lib.rs": f"#![deny(warnings)]\n{with_ast}"})
    entry = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", language.start).lower()
    main = (DRIVERS / "timing.rs.in").read_text().replace("ENTRY", entry)
    cargo("build", "antlr-timing", {"main.rs": main, "import.rs": code}, "--release")
    return CHECKOUT / "target" / "release" / "antlr-timing"


def compile_java(language: Language, jar: Path) -> list[str]:
    """Gives the command that times it."""
    folder = WORK / language.parser.stem
    grammars = [path.name for path in (language.lexer, language.parser) if path]
    if not (folder / "Timing.class").exists():
        tool = ["java", "-jar", str(jar), "-no-listener", "-o", str(folder), *grammars]
        subprocess.run(tool, cwd=language.parser.parent, check=True, capture_output=True)
        subprocess.run(["javac", "-cp", jar, "-d", folder, DRIVERS / "Timing.java", *folder.glob("*.java")], check=True)
    stem = language.parser.stem
    classes = [language.lexer.stem, stem] if language.lexer else [f"{stem}Lexer", f"{stem}Parser"]
    return ["java", "-XX:+UseSerialGC", "-Xss256m", "-cp", f"{jar}:{folder}", "Timing", *classes, language.start]


def timed(command: list[str], files: list[str]) -> tuple[list[str], float]:
    """The files that it accepts, and its seconds for them all."""
    *accepted, nanoseconds = subprocess.check_output([*command, *files], encoding="utf-8").splitlines()
    return accepted, float(nanoseconds) / 1e9


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("jar", type=Path)
    parser.add_argument("names", nargs="*", default=GRAMMARS, help="the folders of other grammars without code")
    parser.add_argument("--lr", type=Path, help="the command, in place of a release build of this checkout's")
    arguments = parser.parse_args()
    if not arguments.lr:
        subprocess.run(["cargo", "build", "--quiet", "--release", "-p", "lr-cli"], cwd=CHECKOUT, check=True)

    ratios = []
    print(f"{'grammar':<20}{'files':>8}{'kB':>8}{'ANTLR, MB/s':>14}{'lr, MB/s':>12}{'ratio':>8}")
    for language in languages(arguments.checkout, arguments.names):
        ours = [str(compile_imports(language, arguments.lr or CHECKOUT / "target" / "release" / "lr"))]
        files, their_seconds = timed(compile_java(language, arguments.jar.resolve()), list(map(str, language.examples)))
        accepted, our_seconds = timed(ours, files)
        assert accepted == files, f"{language.name} rejects {set(files) - set(accepted)}"
        megabytes = sum(Path(file).stat().st_size for file in files) / 1e6
        ratios.append(their_seconds / our_seconds)
        speeds = f"{megabytes / their_seconds:>14.2f}{megabytes / our_seconds:>12.2f}"
        print(f"{language.name:<20}{len(files):>8}{1000 * megabytes:>8.0f}{speeds}{ratios[-1]:>8.1f}", flush=True)
    print(f"the median ratio is {statistics.median(ratios):.1f}")


if __name__ == "__main__":
    main()
