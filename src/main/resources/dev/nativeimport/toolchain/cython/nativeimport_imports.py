"""Finds what a module imports, so that a bundle can carry it. A name that is found need not be a module's."""

import ast
import os
from typing import Any, Iterable, Iterator

from nativeimport_tree import Record, descendants, kind_of


def expand(package: str, level: int, module: str, items: Iterable[str]) -> Iterator[str]:
    """Lists what one statement may load: a module, the packages above it, and each item as a module below it."""
    parts = package.split(".") if package else []
    # Python 2's imports, of level -1, look beside the module first.
    starts: list[list[str]] = [parts, []] if level < 0 else [parts[: len(parts) - level + 1] if level else []]
    for start in starts:
        path = [*start, *(module.split(".") if module else [])]
        yield from (".".join(path[:end]) for end in range(1, len(path) + 1))
        yield from (".".join([*path, item]) for item in items if item != "*")


def imported_by(module: Any, name: str) -> Iterator[str]:
    """Lists those of Cython's tree, with the module's own package. What is cimported may be loaded too."""
    package = name.rpartition(".")[0]
    yield from expand("", 0, package, ())
    for node in descendants(module):
        if kind_of(node) == "FromImportStatNode":
            yield from expand(package, node.module.level or 0, node.module.module_name.value, [item for item, _ in node.items])
        elif kind_of(node) == "ImportNode":
            yield from expand(package, node.level or 0, node.module_name.value, ())
    cimported: list[Any] = []
    module.find_referenced_modules(module.scope, cimported, {})
    for scope in cimported:
        yield from expand(package, -1, scope.qualified_name, ())


def imported_by_script(path: str, package: str) -> Iterator[str]:
    try:
        with open(path, "rb") as source:
            tree = ast.parse(source.read())
    except (SyntaxError, ValueError):
        # Whoever imports it hears of that.
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (name for alias in node.names for name in expand(package, 0, alias.name, ()))
        elif isinstance(node, ast.ImportFrom):
            yield from expand(package, node.level, node.module or "", [alias.name for alias in node.names])


def follow(folders: list[str], names: Iterable[str]) -> Iterator[Record]:
    """Lists the Python files in some folders that some names lead to, at any distance, and all names on the way."""
    pending = list(dict.fromkeys(names))
    for name in pending:
        yield "import", name
        for stem in (os.path.join(folder, *name.split(".")) for folder in folders):
            for path, package in (stem + ".py", name.rpartition(".")[0]), (os.path.join(stem, "__init__.py"), name):
                yield "sought", path
                if os.path.isfile(path):
                    yield "read", path
                    pending.extend([each for each in dict.fromkeys(imported_by_script(path, package)) if each not in pending])
