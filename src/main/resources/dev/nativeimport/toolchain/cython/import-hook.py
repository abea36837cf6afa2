"""Runs in the embedded interpreter when a module starts. Lets it import the Python and Cython modules beside it."""

import os
import sys
from contextlib import suppress
from importlib import import_module
from importlib.machinery import ExtensionFileLoader, ModuleSpec, PathFinder
from importlib.util import find_spec
from types import ModuleType
from typing import Callable, Optional, Sequence

# For each folder that we have put on the path, its modules that have made way for those of another.
SET_ASIDE: dict[str, dict[str, ModuleType]] = vars(sys).setdefault("_nativeimport_set_aside", {})
# What Python had on its path by itself, which keeps its place.
INSTALLED: list[str] = vars(sys).setdefault("_nativeimport_installed", list(sys.path))
ENDINGS = (".py", ".pyx", "/__init__.py")


class NativeImportFinder:
    def __init__(self, resolve: Callable[[str], Optional[str]], root: str) -> None:
        self.resolve = resolve
        self.root = root

    def find_spec(self, name: str, path: Optional[Sequence[str]] = None, target: object = None) -> Optional[ModuleSpec]:
        library = self.resolve(name)
        if library is None:
            return None
        if library.startswith("!"):
            raise ImportError(library[1:])
        return ModuleSpec(name, ExtensionFileLoader(name, library), origin=library, loader_state=self.root)


class NativeImportScriptFinder(NativeImportFinder):
    """Stands before Python's own search, for a .py file that is a module to Java. Both are to have the same one."""

    def find_spec(self, name: str, path: Optional[Sequence[str]] = None, target: object = None) -> Optional[ModuleSpec]:
        place = stem(self.root, name)
        # A bundle has an empty .pyx for each of its modules.
        if not os.path.isfile(place + ".py") or (os.path.isfile(place + ".pyx") and os.path.getsize(place + ".pyx")):
            return None
        found = PathFinder.find_spec(name, path)
        return super().find_spec(name) if found and found.origin == place + ".py" else None


def stem(folder: str, name: str) -> str:
    return f"{folder}/{name.replace('.', '/')}"


def has(folder: str, name: str) -> bool:
    return name in SET_ASIDE.get(folder, ()) or any(os.path.isfile(stem(folder, name) + ending) for ending in ENDINGS)


def is_from(folder: str, name: str, module: ModuleType) -> bool:
    # A module may lack any of these, and a namespace package whose parent has gone cannot say where it lies.
    with suppress(Exception):
        return (
            getattr(module, "__file__", None) in (stem(folder, name) + ".py", stem(folder, name) + ".pyx")
            or list(getattr(module, "__path__", ()))[:1] == [stem(folder, name)]
            or getattr(module.__spec__, "loader_state", None) == folder
        )
    return False


def publish(name: str) -> None:
    """Makes a package's attribute agree with `sys.modules`, unless the package has given the name another meaning."""
    package, _, last = name.rpartition(".")
    names = getattr(sys.modules.get(package), "__dict__", {})
    if last not in names or (isinstance(names[last], ModuleType) and names[last].__name__.rpartition(".")[2] == last):
        names.pop(last, None)
        names.update({last: sys.modules[name]} if name in sys.modules else {})


def make_way(own: list[str], others: list[str]) -> list[str]:
    """Sets aside the modules of other folders whose names these have too, and returns the names that have changed."""
    gone: dict[str, str] = {}
    for name, module in sorted(sys.modules.copy().items(), key=lambda item: item[0]):
        other = next((folder for folder in others if is_from(folder, name, module)), None)
        if other and (name.rpartition(".")[0] in gone or any(has(folder, name) for folder in own)):
            gone[name] = other
    # Whoever holds a package above them is to go on seeing the old ones in it, so the rest of us get a copy.
    above = {name[:at]: other for name, other in gone.items() for at, letter in enumerate(name) if letter == "."}
    for name, other in {**above, **gone}.items():
        if name in sys.modules:
            old = SET_ASIDE[other][name] = sys.modules.pop(name)
            if name not in gone:
                sys.modules[name] = ModuleType(name)
                vars(sys.modules[name]).update(vars(old))
    return [*above, *gone]


def enter(own: list[str]) -> None:
    """Python has one module for each name. This makes those of some folders the ones that an import finds."""
    others = [folder for folder in SET_ASIDE if folder not in own]
    moved = make_way(own, others) if others else []
    for folder in own:
        moved.extend(SET_ASIDE.get(folder, ()))
        sys.modules.update(SET_ASIDE.get(folder, {}))
        SET_ASIDE[folder] = {}
    for name in moved:
        publish(name)
    path = [entry for entry in sys.path if entry not in own or entry in INSTALLED]
    place = next((i for i, entry in enumerate(path) if entry in others and entry not in INSTALLED), len(path))
    sys.path[:] = [*path[:place], *(folder for folder in own if folder not in path), *path[place:]]


def prepare(name: str, ending: str, root: str, resolve: Callable[[str], Optional[str]]) -> ModuleSpec:
    *packages, last = name.split(".")
    folder = "/".join([root, *packages])
    enter(list(dict.fromkeys([root, folder])) if root else [])
    sys.meta_path[:] = [finder for finder in sys.meta_path if not type(finder).__name__.startswith("NativeImport")]
    sys.meta_path.insert(sys.meta_path.index(PathFinder), NativeImportScriptFinder(resolve, root))
    sys.meta_path.append(NativeImportFinder(resolve, root))
    # Python runs a package before its modules. If this one fails, a module that needs it will say why.
    with suppress(Exception):
        top = find_spec(packages[0]) if root and packages else None
        if top and (os.path.isfile(f"{folder}/__init__.py") or f"{root}/{top.name}" in (top.submodule_search_locations or ())):
            import_module(".".join(packages))
    return ModuleSpec(name, None, origin=f"{folder}/{last}{ending}")
