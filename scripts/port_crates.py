#!/usr/bin/env python3
"""Replaces the parsers of published crates by what `lr import` prints, and runs those crates' own tests.

ports/ports.toml lists the crates, and the changes to their calling code. The results are left in target/ports.

Usage: port_crates.py [--no-tests] [CRATE...]
"""

import argparse
import difflib
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parent.parent
RECIPES = CHECKOUT / "scripts" / "ports"
WORK = CHECKOUT / "target" / "ports"
# Lines added and lines removed, together. A changed line counts as both.
MAX_EDITED_LINES = 60

Recipe = dict[str, Any]


def download(name: str, version: str) -> Path:
    """Has cargo fetch a crate, and gives the folder of its source."""
    project = WORK / "download"
    (project / "src").mkdir(parents=True, exist_ok=True)
    (project / "src" / "lib.rs").touch()
    manifest = f'[package]\nname = "download"\nedition = "2024"\n[workspace]\n[dependencies]\n{name} = "={version}"\n'
    (project / "Cargo.toml").write_text(manifest)
    metadata = json.loads(subprocess.check_output(["cargo", "metadata", "--quiet", "--format-version=1"], cwd=project))
    return next(Path(package["manifest_path"]).parent for package in metadata["packages"] if package["name"] == name)


def edit(file: Path, pattern: str, replacement: str) -> None:
    text, count = re.subn(pattern, replacement, file.read_text(encoding="utf-8"))
    if count == 0:
        sys.exit(f"{file}: nothing matches {pattern}")
    file.write_text(text, encoding="utf-8")


def edited_lines(before: Path, after: Path) -> int:
    old, new = (file.read_text(encoding="utf-8").splitlines() if file.exists() else [] for file in (before, after))
    changes = difflib.SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return sum(
        old_end - old_at + new_end - new_at for tag, old_at, old_end, new_at, new_end in changes if tag != "equal"
    )


def port(name: str, recipe: Recipe) -> int:
    """Writes the ported crate, and gives the number of lines edited by hand."""
    original, crate = download(name, recipe["version"]), WORK / name
    shutil.rmtree(crate, ignore_errors=True)
    shutil.copytree(original, crate, ignore=shutil.ignore_patterns("rust-toolchain.toml", "Cargo.lock"))
    for grammar, output in recipe["grammars"].items():
        command = ["cargo", "run", "--quiet", "--package=lr-cli", "--", "import", str(crate / grammar)]
        (crate / output).write_bytes(subprocess.check_output(command, cwd=CHECKOUT))
        (crate / grammar).unlink()

    runtime = json.dumps(str(CHECKOUT / "lr-runtime"))
    with (crate / "Cargo.toml").open("a", encoding="utf-8") as manifest:
        manifest.write(f"[dependencies.lr-runtime]\npath = {runtime}\n")
    if "adapter" in recipe:
        shutil.copy(RECIPES / recipe["adapter"], crate / "src" / "adapter.rs")
    for file, pattern, replacement in recipe["edits"]:
        if file in recipe["grammars"].values():
            sys.exit(f"{name}: {file} is an import, which must not be edited")
        edit(crate / file, pattern, replacement)
    files = {"Cargo.toml", "src/adapter.rs", *(file for file, _, _ in recipe["edits"])}
    count = sum(edited_lines(original / file, crate / file) for file in files)

    # These are no part of a port. They let the crate be built here, beside the published one, and quickly.
    edit(crate / "Cargo.toml", rf'(name = "{name}"\nversion = "[^"]*)', r"\1-ported")
    edit(crate / "Cargo.toml", r"\Z", "[workspace]\n")
    for dependency in recipe.get("unneeded", []):
        edit(crate / "Cargo.toml", rf"\[dev-dependencies\.{dependency}\]\n.*\n", "")
    return count


def passes_tests(name: str, recipe: Recipe) -> bool:
    excused = recipe.get("excused", {})
    for file in (file for file in excused if file.endswith(".rs")):
        (WORK / name / "tests" / file).write_text("")
    command = ["cargo", "test", "--quiet", "--no-fail-fast", f"--features={recipe.get('features', '')}", "--"]
    environment = {
        **os.environ,
        "CARGO_TARGET_DIR": str(WORK / "target"),
        "CARGO_PROFILE_DEV_DEBUG": "false",
        "RUSTFLAGS": "--cap-lints=allow",
        "INSTA_UPDATE": "no",
    }
    skips = ["--exact", *(f"--skip={test}" for test in excused)]
    return subprocess.run(command + skips, cwd=WORK / name, env=environment, check=False).returncode == 0


def main() -> int:
    recipes = tomllib.loads((RECIPES / "ports.toml").read_text(encoding="utf-8"))
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--no-tests", action="store_true", help="only write the ported crates")
    parser.add_argument("crates", nargs="*", metavar="CRATE", help=f"any of {', '.join(recipes)}; by default, all")
    arguments = parser.parse_args()
    if unknown := set(arguments.crates) - set(recipes):
        parser.error(f"there is no recipe for {', '.join(sorted(unknown))}")

    summary, is_fine = [], True
    for name in arguments.crates or recipes:
        count = port(name, recipes[name])
        has_failed = not arguments.no_tests and not passes_tests(name, recipes[name])
        verdict = "not run" if arguments.no_tests else "FAILED" if has_failed else "passed"
        summary.append(f"{name}: {count} lines added or removed by hand, of {MAX_EDITED_LINES}; tests {verdict}")
        is_fine &= count <= MAX_EDITED_LINES and not has_failed
    print("\n".join(summary))
    return 0 if is_fine else 1


if __name__ == "__main__":
    sys.exit(main())
