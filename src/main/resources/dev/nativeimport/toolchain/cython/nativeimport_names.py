"""Describes a module from Cython's analysed tree: what Java can use, and why it cannot use each other public name."""

from typing import Any, Callable, Iterator, Optional

import nativeimport_classes
from nativeimport_tree import Record, deleted, descendants, function_of, has_own_scope, is_written, kind_of, statements, targets
from nativeimport_types import Codes

IMPORTED = "it is imported from another module"
DELETED = "the module deletes it"
ONLY_C = "it is cdef, so only C and Cython can use it, and Java calls what Python can"


def places(body: Any) -> Iterator[Record]:
    """Lists the C name of every function."""
    for node in [body, *descendants(body)]:
        if kind_of(node) in ("DefNode", "CFuncDefNode") and getattr(node, "entry", None) and not getattr(node, "is_wrapper", False):
            c_name = node.entry.pyfunc_cname if kind_of(node) == "DefNode" else node.entry.func_cname
            yield "place", c_name, node.entry.name, getattr(node.pos[0], "filename", ""), node.pos[1]


class Names:
    def __init__(self, module: Any) -> None:
        self.scope = module.scope
        self.body = module.body
        self.statements = list(statements(module.body))
        # A function that is defined twice has its last definition.
        self.defined = {each.node.name: each for each in map(function_of, self.statements) if each}
        self.codes = Codes()
        self.bound: set[str] = set()

    def is_own(self, entry: Any) -> bool:
        """A name that only a `global` statement declares has no place."""
        return bool(entry.scope is self.scope and (is_written(entry) or not entry.pos))

    def attempt(self, what: str, part: Callable[[], Iterator[Record]]) -> list[Record]:
        """Cython's tree is no API. If a later one is not what a part expects, the rest of the module still works."""
        before = set(self.bound), dict(self.codes.bound)
        try:
            return list(part())
        except Exception as problem:
            self.bound, self.codes.bound = before
            reason = f"we cannot read them from this version of Cython ({problem!r})"
            return [("left out", f"its {what}", reason), ("warning", f"the {what} of {self.scope.qualified_name} are left out: {reason}")]

    def classes(self) -> Iterator[Record]:
        names, records = nativeimport_classes.describe(self.body, self.defined, self.codes)
        self.bound.update(names)
        yield from records

    def enums(self) -> Iterator[Record]:
        for entry in self.scope.type_entries:
            if entry.create_wrapper and hasattr(entry, "enum_values") and self.is_own(entry):
                name = entry.name if entry.name and not entry.name.startswith("_") else ""
                scoped = not entry.type.is_enum
                if name:
                    self.codes.bound[id(entry.type)] = name
                spelling = entry.type.empty_declaration_code().strip()
                qualifier = spelling.replace("__PYX_ENUM_CLASS_DECL ", "")
                constants = {
                    each.name: self.codes.ask("value", f"{qualifier}::{each.cname.rpartition('::')[2]}" if scoped else each.cname)
                    for each in entry.enum_values
                    if not each.name.startswith("_")
                }
                self.bound.update([name, *(() if scoped else constants)])
                code = f"e4?{self.codes.ask('whole', spelling)}" if entry.name else "e4"
                doc = getattr(entry.type, "doc", None) or ""
                yield "enum", name, doc, code, "scoped" if scoped else "", *(f"{each} {number}" for each, number in constants.items())

    def functions(self) -> Iterator[Record]:
        for name, function in self.defined.items():
            role = "added" if getattr(function.node, "is_generator", False) else "function"
            self.bound.add(name)
            yield "routine", "", role, name, function.node.doc or "", self.codes.result(function), *self.codes.parameters(function, 0)

    def wrapped(self) -> Iterator[Record]:
        """Lists the `cpdef` functions of extern blocks."""
        for entry in self.scope.cfunc_entries:
            if entry.visibility == "extern" and entry.create_wrapper and self.is_own(entry) and entry.name not in self.bound:
                kind = entry.type
                required = len(kind.args) - kind.optional_arg_count
                arguments = [f"position required {self.codes.of(arg.type)} {arg.name or ''}" for arg in kind.args[:required]]
                self.bound.add(entry.name)
                yield "routine", "", "added", entry.name, "", self.codes.of(kind.return_type), "", *arguments

    def imported(self) -> dict[str, str]:
        """Returns the names that only imports give a value, unless `__all__` offers them."""
        imported: list[str] = []
        assigned: set[str] = set()
        for node in filter(is_written, self.statements):
            if kind_of(node) == "FromImportStatNode":
                imported.extend(f"{node.module.module_name.value}.*" if name == "*" else target.name for name, target in node.items)
            names = [target.name for target in targets(node) if target.is_name]
            if "__all__" in names:
                assigned.update(str(each.value) for each in descendants(node) if getattr(each, "is_string_literal", False))
            if kind_of(getattr(node, "rhs", None)) == "ImportNode":
                imported.extend(names)
            else:
                assigned.update(names)
        return {name: IMPORTED for name in imported if name not in assigned}

    def variables(self, excluded: dict[str, str]) -> Iterator[Record]:
        for name, entry in self.scope.entries.items():
            exists = entry.is_pyglobal and self.is_own(entry) and not entry.as_module
            if exists and not (name.startswith("_") or name in self.bound or name in excluded):
                self.bound.add(name)
                for each in nativeimport_classes.accessors(True, "object", "", True):
                    yield "routine", "", each.role, name, "", each.result, *each.parameters

    def reason(self, entry: Any) -> Optional[str]:
        """Returns the reason against an entry that is not bound, or None if it is not public."""
        shared = entry.visibility == "public" or entry.api or entry.defined_in_pxd and entry.visibility != "extern"
        return ONLY_C if shared and self.is_own(entry) else None

    def left_out(self, excluded: dict[str, str]) -> Iterator[Record]:
        reasons = {**{name: self.reason(entry) for name, entry in self.scope.entries.items()}, **excluded}
        for name, reason in reasons.items():
            if reason and name not in self.bound and not any(part.startswith("_") for part in name.split(".")):
                yield "left out", name, reason

    def others(self) -> Iterator[Record]:
        functions = [node for node in self.statements if has_own_scope(node)]
        inner = [target for function in functions for node in descendants(function) for target in targets(node) if target.is_name]
        again = {target.name for target in inner if target.entry and target.entry.scope is self.scope}
        reasons = {**{name: DELETED for name in sorted(deleted(self.body) - again)}, **self.imported()}
        yield from self.variables(reasons)
        yield from self.left_out(reasons)


def survey(module: Any) -> Iterator[Record]:
    names = Names(module)
    yield from places(module.body)
    yield from names.attempt("enums", names.enums)
    yield from names.attempt("classes", names.classes)
    yield from names.functions()
    yield from names.attempt("extern functions", names.wrapped)
    yield from names.attempt("other names", names.others)
    yield from (("question", *question) for question in names.codes.questions)
