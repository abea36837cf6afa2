"""Runs Cython for nativeimport. Arguments: the file for the answer, this driver's other files, --, a command, and the command's own."""

import os
import re
import runpy
import site
import sys
import sysconfig
import warnings
from contextlib import suppress
from importlib import import_module
from typing import Any, Iterator
from urllib.parse import quote

Record = tuple[object, ...]

# The attributes of an Extension, and the settings that they become.
SETTINGS = {
    "sources": "sources",
    "depends": "depends",
    "include_dirs": "include_dirs",
    "undef_macros": "undef_macros",
    "libraries": "libraries",
    "library_dirs": "library_dirs",
    "runtime_library_dirs": "library_dirs",
    "extra_compile_args": "compile_args",
    "extra_link_args": "link_args",
    "extra_objects": "link_args",
}


def probe() -> Iterator[Record]:
    import Cython.Shadow

    names = [sysconfig.get_config_var(name) or "" for name in ("LDLIBRARY", "INSTSONAME")]
    folders = [sysconfig.get_config_var(name) or "" for name in ("LIBDIR", "LIBPL")]
    paths = [os.path.join(folder, name) for folder in folders for name in names if ".so" in name]
    libraries = [path for path in paths if os.path.isfile(path)]
    include = sysconfig.get_paths()["include"]
    if not libraries or not os.path.isfile(os.path.join(include, "Python.h")):
        sys.exit("it has no Python.h, or was built without --enable-shared")
    yield "executable", sys.executable
    yield "include", include
    yield "library", libraries[0]
    yield "version file", Cython.Shadow.__file__


def read_pyxbld(path: str, name: str, source: str, wanted: dict[str, Any]) -> Iterator[Record]:
    """Adds what a .pyxbld asks for to `wanted`."""
    script = runpy.run_path(path)
    if "make_ext" not in script and "make_setup_args" not in script:
        sys.exit(f"{path} defines neither make_ext nor make_setup_args")
    if "make_ext" in script:
        extension = script["make_ext"](name, source)
        if not hasattr(extension, "sources"):
            sys.exit(f"{path}: make_ext must return an Extension, and returned {extension!r}")
        wanted.update(vars(extension))
    for key, value in (script["make_setup_args"]() if "make_setup_args" in script else {}).items():
        if key == "include_dirs":
            wanted[key] = [*wanted.get(key, []), *([value] if isinstance(value, str) else value)]
        elif key == "script_args" and list(value) == ["--cython-cplus"]:
            wanted["language"] = "c++"
        else:
            yield "warning", f"{path}: make_setup_args gives {key} = {value!r}, which has no effect here."


def settings(wanted: dict[str, Any]) -> Iterator[Record]:
    for attribute, setting in SETTINGS.items():
        for value in wanted.get(attribute) or []:
            # Cython counts every header of an extern block among the dependencies, such as <math.h>.
            if not str(value).endswith((".pyx", ".py") if setting == "sources" else ".pyx") and (setting != "depends" or os.path.exists(value)):
                yield "setting", setting, value
    for macro, value in wanted.get("define_macros") or []:
        yield "setting", "define_macros", macro if value is None else f"{macro}={value}"


def numpy_headers(generated: str) -> Iterator[Record]:
    """If the C includes one of NumPy's headers, gives the folder that has those of this Python."""
    with open(generated, "rb") as text:
        if not re.search(rb'#\s*include\s*["<]numpy/', text.read()):
            return
    yield from (("sought", os.path.join(folder, "numpy")) for folder in site.getsitepackages())
    with suppress(ImportError):
        yield "headers", import_module("numpy").get_include()


def translate(command: str, source: str, pyxbld: str, name: str, output: str, level: str, *include: str) -> Iterator[Record]:
    """The command `settings` stops before the source is parsed."""
    from Cython.Build.Dependencies import DependencyTree
    from Cython.Compiler import Main, ModuleNode, Scanning
    from nativeimport_imports import imported_by
    from nativeimport_names import survey
    from nativeimport_tree import note_what_is_written

    note_what_is_written()
    yield from (("installed", folder) for folder in [*site.getsitepackages(), site.getusersitepackages()])

    wanted: dict[str, Any] = {}
    if os.path.exists(pyxbld):
        sys.path.append(os.path.dirname(pyxbld))
        yield from read_pyxbld(pyxbld, name, source, wanted)
    search = [*include, *map(os.path.abspath, wanted.get("include_dirs", []))]
    options = Main.CompilationOptions(Main.default_options, include_path=search)
    options.compiler_directives = dict(wanted.get("cython_directives") or {})
    if level:
        options.compiler_directives["language_level"] = options.language_level = level if level == "3str" else int(level)

    # Cython reports neither the files that it reads nor those that it looks for, nor its tree.
    seen: list[Record] = []
    exists, describe_file = os.path.exists, Scanning.FileSourceDescriptor.__init__
    generate = ModuleNode.ModuleNode.process_implementation

    def noting_exists(path: Any) -> bool:
        if str(path).endswith((".pxd", ".pxi", "__init__.py")):
            seen.append(("sought", os.path.abspath(path)))
        return exists(path)

    def noting_file(descriptor: Any, path: str, *rest: Any, **named: Any) -> None:
        seen.append(("read", os.path.abspath(path)))
        describe_file(descriptor, path, *rest, **named)

    def noting_tree(module: Any, *rest: Any) -> None:
        seen.extend(survey(module))
        seen.extend(("import", each) for each in imported_by(module, name))
        generate(module, *rest)

    setattr(os.path, "exists", noting_exists)
    setattr(Scanning.FileSourceDescriptor, "__init__", noting_file)
    setattr(ModuleNode.ModuleNode, "process_implementation", noting_tree)

    context = options.create_context() if hasattr(options, "create_context") else Main.Context.from_options(options)
    tree = DependencyTree(context, quiet=True)
    for key, value in tree.distutils_info(source).values.items():
        wanted[key] = [*(wanted.get(key) or []), *value] if isinstance(value, list) else value
    if command == "settings":
        seen.extend(("read", os.path.abspath(path)) for path in sorted(tree.all_dependencies(source)))
        yield from dict.fromkeys(seen)
        yield from settings(wanted)
        return
    options.cplus = wanted.get("language") == "c++"
    options.output_file = os.path.join(output, name.split(".")[-1] + (".cpp" if options.cplus else ".c"))
    # Outside a Python package, Cython finds Fast.pxd only under the short name.
    in_package = os.path.exists(os.path.join(os.path.dirname(source), "__init__.py"))
    if Main.compile_single(source, options, name if in_package else name.split(".")[-1]).num_errors:
        sys.exit(1)

    yield from numpy_headers(options.output_file)
    yield "output", os.path.basename(options.output_file)
    short = name.split(".")[-1]
    yield "initialiser", f"PyInit_{short}" if short.isascii() else "PyInitU_" + short.encode("punycode").decode().replace("-", "_")
    yield from dict.fromkeys(seen)
    yield from settings(wanted)


def scripts(root: str, folder: str, *names: str) -> Iterator[Record]:
    from nativeimport_imports import follow

    return follow(list(dict.fromkeys([root, folder])), names)


def main(answer: str, *words: str) -> None:
    sys.path.extend(map(os.path.dirname, words[: words.index("--")]))
    command, *arguments = words[words.index("--") + 1 :]
    warnings.simplefilter("ignore", FutureWarning)
    warnings.simplefilter("ignore", DeprecationWarning)
    records = list(probe() if command == "probe" else scripts(*arguments) if command == "scripts" else translate(command, *arguments))
    with open(answer, "w", encoding="ascii") as out:
        out.writelines("\t".join(quote(str(field)) for field in record) + "\n" for record in records)


main(*sys.argv[1:])
