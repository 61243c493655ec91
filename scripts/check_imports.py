#!/usr/bin/env python3
"""Fails if the modules of any crate import each other in a circle.

A path counts as a use of the module that defines what it names, whichever re-exports it goes through. Each module is
then checked on its own level: its own code and each of its children, with all that is below that child, are the nodes
of a graph that must have no cycle. Code under `#[cfg(test)]` is left out.

Usage: check_imports.py [ROOT.rs...]. Without arguments it checks every target of the checkout.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
TOKEN = re.compile(
    r"""//[^\n]* | /\*.*?\*/ | [bc]?r(\#*)".*?"\1 | [bc]?"(?:\\.|[^"\\])*" | '(?:\\.[^']*|[^'\\])'
        | (?:r\#)?\w+ | :: | \S""",
    re.VERBOSE | re.DOTALL,
)
TEST_ONLY = ["#", "[", "cfg", "(", "test", ")", "]"]

Segments = tuple[str, ...]


@dataclass(eq=False)
class Module:
    """A module, with the paths that its own code mentions."""

    name: str
    parent: "Module | None"
    children: dict[str, "Module"] = field(default_factory=dict)
    imports: dict[str, Segments] = field(default_factory=dict)
    globs: list[Segments] = field(default_factory=list)
    definitions: set[str] = field(default_factory=set)
    mentions: list[tuple[Segments, str]] = field(default_factory=list)

    def lineage(self) -> list["Module"]:
        """The modules from the crate's root down to this one."""
        return [*self.parent.lineage(), self] if self.parent else [self]

    def subtree(self) -> Iterator["Module"]:
        yield self
        for child in self.children.values():
            yield from child.subtree()

    def __str__(self) -> str:
        return "::".join(module.name for module in self.lineage())


class Reader:
    """Reads one file into its module, and the files of that module's children."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self.text = file.read_text(encoding="utf-8")
        self.matches = [match for match in TOKEN.finditer(self.text) if not match[0].startswith(("//", "/*"))]
        self.tokens = [match[0].removeprefix("r#") for match in self.matches] + [""]
        self.next = 0

    def take(self) -> str:
        self.next += 1
        return self.tokens[self.next - 1]

    def eat(self, *tokens: str) -> bool:
        found = self.tokens[self.next : self.next + len(tokens)] == list(tokens)
        self.next += len(tokens) if found else 0
        return found

    def mention(self, module: Module, path: Segments) -> None:
        line = self.text.count("\n", 0, self.matches[self.next - 1].start()) + 1
        module.mentions.append((path, f"{os.path.relpath(self.file)}:{line}"))

    def body(self, module: Module, folder: Path) -> None:
        """Reads to the end of the file, or of an inline module."""
        depth, explicit_path = 0, None
        while self.tokens[self.next] and depth >= 0:
            if depth == 0 and self.eat(*TEST_ONLY):
                self.skip_item()
            elif self.eat("#", "[", "path", "="):
                explicit_path = self.file.parent / self.take().strip('"')
            elif self.eat("pub", "(", "in"):
                self.path()
            elif depth == 0 and self.eat("mod"):
                self.child(module, folder, explicit_path)
                explicit_path = None
            elif self.eat("use"):
                self.use_tree(module, ())
            elif self.tokens[self.next].isidentifier():
                is_global = self.tokens[self.next - 1] == "::"
                path = self.path()
                if len(path) > 1 and not is_global:
                    self.mention(module, path)
                if depth == 0 and path[0] in ("struct", "enum", "union", "trait", "type", "fn", "const", "static"):
                    module.definitions.add(self.tokens[self.next])
            else:
                depth += {"{": 1, "}": -1}.get(self.take(), 0)

    def skip_item(self) -> None:
        depth = 0
        while self.tokens[self.next]:
            token = self.take()
            depth += (token in "([{") - (token in ")]}")
            if depth == 0 and token in ";}":
                return

    def child(self, parent: Module, folder: Path, explicit_path: Path | None) -> None:
        name = self.take()
        child = parent.children[name] = Module(name, parent)
        if self.take() == "{":
            self.body(child, folder / name)
            return
        flat = folder / f"{name}.rs"
        file = explicit_path or (flat if flat.exists() else folder / name / "mod.rs")
        Reader(file).body(child, file.parent if explicit_path else folder / name)

    def path(self) -> Segments:
        segments = [self.take()]
        while self.tokens[self.next] == "::" and self.tokens[self.next + 1].isidentifier():
            self.next += 1
            segments.append(self.take())
        return tuple(segments)

    def use_tree(self, module: Module, prefix: Segments) -> None:
        if self.eat("{"):
            while self.tokens[self.next] and not self.eat("}"):
                self.use_tree(module, prefix)
                self.eat(",")
        elif self.eat("*"):
            module.globs.append(prefix)
            self.mention(module, prefix)
        else:
            path = prefix + self.path()
            if self.eat("::"):
                self.use_tree(module, path)
                return
            path = path[:-1] if prefix and path[-1] == "self" else path
            module.imports[self.take() if self.eat("as") else path[-1]] = path
            self.mention(module, path)


def resolve(module: Module, path: Segments, seen: frozenset[tuple[Module, str]] = frozenset()) -> Module | None:
    """The module that `path` names or that defines what it names, if that is in this crate."""
    if not path:
        return module
    first, rest = path[0], path[1:]
    scopes = {"crate": module.lineage()[0], "self": module, "super": module.parent, **module.children}
    # A module and a function may share a name. Only the module can have more of the path after it.
    if (scope := scopes.get(first)) and (rest or first not in module.definitions):
        return resolve(scope, rest, seen)
    if first in module.definitions:
        return module
    # As in `use quote::quote`, a name that leads back to itself is another crate's.
    if (module, first) in seen:
        return None
    seen |= {(module, first)}
    if first in module.imports:
        return resolve(module, module.imports[first] + rest, seen)
    sources = filter(None, (resolve(module, glob, seen) for glob in module.globs))
    return next(filter(None, (resolve(source, path, seen) for source in sources)), None)


def circles(root_file: Path) -> Iterator[str]:
    """Describes circles, until there would be none without the last import of each."""
    root = Module("crate", None)
    Reader(root_file).body(root, root_file.parent)
    # By the level's parent: which node uses which, and the first place where it does.
    levels: dict[Module, dict[Module, dict[Module, str]]] = {}
    for user in root.subtree():
        for path, place in user.mentions:
            if (used := resolve(user, path)) is None or used is user:
                continue
            shared = [module for module in user.lineage() if module in used.lineage()]
            source, target = (end.lineage()[: len(shared) + 1][-1] for end in (user, used))
            levels.setdefault(shared[-1], {}).setdefault(source, {}).setdefault(target, f"{place}: {'::'.join(path)}")
    for graph in levels.values():
        while cycle := find_cycle(graph):
            steps = list(pairwise(cycle))
            places = "".join(f"\n    {graph[source][target]}" for source, target in steps)
            yield f"{os.path.relpath(root_file)}: {' -> '.join(map(str, cycle))}{places}"
            del graph[cycle[-2]][cycle[-1]]


def find_cycle(graph: dict[Module, dict[Module, str]]) -> list[Module]:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []


def targets() -> Iterator[Path]:
    for package in (".", "benches", "fuzz"):
        command = ["cargo", "metadata", "--no-deps", "--format-version=1"]
        metadata = json.loads(subprocess.check_output(command, cwd=CHECKOUT / package))
        yield from (Path(target["src_path"]) for member in metadata["packages"] for target in member["targets"])


def main() -> int:
    roots = [Path(argument) for argument in sys.argv[1:]] or list(targets())
    found = [circle for root in roots for circle in circles(root)]
    print("\n".join(found) or f"No import circle in {len(roots)} crates.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
