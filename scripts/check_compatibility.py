#!/usr/bin/env python3
"""Runs what was written against each released commit on today's crates.

That is the release's tests, examples, manual and the examples in its doc comments, and then the flags and JSON
fields of `lr`. releases.toml lists the releases. A release's ignored tests are left out, as they are slow.
"""

import io
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parent.parent
WORK = CHECKOUT / "target" / "compatibility"
ENVIRONMENT = {
    **os.environ,
    "CARGO_TARGET_DIR": str(WORK / "target"),
    "CARGO_PROFILE_DEV_DEBUG": "false",
    # A new warning is no break, even in a test that denies warnings.
    "RUSTFLAGS": "--cap-lints=allow",
    "INSTA_UPDATE": "no",
}
# The parts of a release that use the crates from outside.
CLIENTS = ("README.md", "docs/", "examples/", "src/", "tests/", "lr-cli/tests/")


def released_files(commit: str) -> dict[str, bytes]:
    archive = subprocess.check_output(["git", "archive", commit], cwd=CHECKOUT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        return {member.name: file.read() for member in tar if (file := tar.extractfile(member))}


def documented_examples(files: dict[str, bytes]) -> str:
    """The doc comments that hold code, as one page."""
    sources = (text.decode() for name, text in files.items() if re.fullmatch(r"lr-\w+/src/.*\.rs", name))
    comments = (comment for text in sources for comment in re.findall(r"(?m)(?:^ *//[/!].*\n)+", text))
    # An example with a `#[doc]` attribute inside it is cut in two here, and is left out.
    whole = (comment for comment in comments if "```" in comment and comment.count("```") % 2 == 0)
    return "\n".join(re.sub(r"(?m)^ *//[/!] ?", "", comment) for comment in whole)


def only_compile(page: bytes, line: int) -> bytes:
    """The page, with the example that begins at a line marked as not to be run."""
    lines = page.split(b"\n")
    if lines[line - 1] not in (b"```", b"```rust"):
        sys.exit(f"no example begins at the excused line {line}")
    lines[line - 1] = b"```rust,no_run"
    return b"\n".join(lines)


def assemble(commit: str, excused: dict[str, str]) -> Path:
    """Makes a workspace of today's crates and the release's clients."""
    tree = WORK / commit
    shutil.rmtree(tree, ignore_errors=True)
    for crate in CHECKOUT.glob("lr-*"):
        shutil.copytree(crate, tree / crate.name)
    shutil.rmtree(tree / "lr-cli" / "tests")
    shutil.copy(CHECKOUT / "Cargo.lock", tree)

    released = released_files(commit)
    files = {name: text for name, text in released.items() if name.startswith(CLIENTS)}
    workspace = (CHECKOUT / "Cargo.toml").read_bytes().partition(b"[package]")[0]
    # Today's examples that are crates of their own are not copied.
    workspace = re.sub(rb'"examples/\w+", ', b"", workspace)
    package = b"[package]" + released["Cargo.toml"].partition(b"[package]")[2]
    # The examples in doc comments come from every crate.
    generator = b'[dev-dependencies]\nlr-codegen = { path = "lr-codegen" }\n'
    files["Cargo.toml"] = workspace + package.replace(b"[dev-dependencies]\n", generator)
    files["src/comments.md"] = documented_examples(released).encode()
    files["src/lib.rs"] += b'#[cfg(doctest)]\n#[doc = include_str!("comments.md")]\nmod comments {}\n'
    for page, _, line in (name.partition(".md:") for name in excused if ".md:" in name):
        files[f"{page}.md"] = only_compile(files[f"{page}.md"], int(line))
    for name, text in files.items():
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        (tree / name).write_bytes(text)
    return tree


def test_problems(tree: Path, excused: dict[str, str]) -> Iterator[str]:
    cargo = ["cargo", "test", "--quiet", "--no-fail-fast", "--package=lr-workspace", "--package=lr-cli"]
    skips = ["--exact", *(f"--skip={name}" for name in excused)]
    for what, arguments in [("tests", ["--tests", "--", *skips]), ("manual", ["--doc"])]:
        if subprocess.run(cargo + arguments, cwd=tree, env=ENVIRONMENT, check=False).returncode != 0:
            yield f"its {what} did not pass"


def command_problems(tree: Path, release: dict[str, Any]) -> Iterator[str]:
    def lr(arguments: str, grammar: str) -> subprocess.CompletedProcess[str]:
        file = tree / "lr-cli/tests/grammars/textbook" / grammar
        command = [str(WORK / "target/debug/lr"), *arguments.split(), str(file)]
        return subprocess.run(command, input="s semi s\n", capture_output=True, text=True, check=False)

    for arguments in release["commands"]:
        run = lr(arguments, "list_left.y")
        if run.returncode not in (0, 1) or not run.stdout:
            yield f"`lr {arguments}` gives status {run.returncode}: {run.stderr}"
    yield from shape_problems("json", release["json"], json.loads(lr("check --json", "dangling_else.y").stdout))


def shape_problems(path: str, promised: object, found: object) -> Iterator[str]:
    if type(promised) is not type(found):
        yield f"{path} is {json.dumps(found)}, and was a {type(promised).__name__}"
    elif isinstance(promised, dict) and isinstance(found, dict):
        for field, value in promised.items():
            yield from shape_problems(f"{path}.{field}", value, found.get(field))
    elif isinstance(promised, list) and isinstance(found, list):
        for item in found or [None]:
            yield from shape_problems(f"{path}[]", promised[0], item)


def main() -> int:
    releases = tomllib.loads((CHECKOUT / "scripts" / "releases.toml").read_text(encoding="utf-8"))
    problems = []
    for commit, release in releases.items():
        tree = assemble(commit, release["excused"])
        found = [*test_problems(tree, release["excused"]), *command_problems(tree, release)]
        problems += [f"{commit}: {problem}" for problem in found]
    print("\n".join(problems) or f"Compatible with {', '.join(releases)}.")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
