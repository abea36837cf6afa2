"""Runs in the embedded interpreter when a module starts. Lets it import the Python and Cython modules beside it."""

import os
import sys
from contextlib import suppress
from importlib import import_module
from importlib.machinery import ExtensionFileLoader, ModuleSpec
from typing import Callable, Optional


class NativeImportFinder:
    def __init__(self, resolve: Callable[[str], Optional[str]]) -> None:
        self.resolve = resolve

    def find_spec(self, name: str, path: object = None, target: object = None) -> Optional[ModuleSpec]:
        library = self.resolve(name)
        if library is not None and library.startswith("!"):
            raise ImportError(library[1:])
        return None if library is None else ModuleSpec(name, ExtensionFileLoader(name, library), origin=library)


def prepare(name: str, root: str, resolve: Callable[[str], Optional[str]]) -> ModuleSpec:
    folder = "/".join([root, *name.split(".")[:-1]])
    sys.path.extend(path for path in dict.fromkeys([root, folder]) if root and path not in sys.path)
    sys.meta_path[:] = [finder for finder in sys.meta_path if type(finder).__name__ != NativeImportFinder.__name__]
    sys.meta_path.append(NativeImportFinder(resolve))
    if root and "." in name and os.path.isfile(f"{folder}/__init__.py"):
        # Python runs a package before its modules. If this one fails, a module that needs it will say why.
        with suppress(Exception):
            import_module(name.rpartition(".")[0])
    return ModuleSpec(name, None, origin=f"{folder}/{name.split('.')[-1]}.pyx")
