"""Describes a module from Cython's analysed tree: what Java can call, and why it cannot use each other public name."""

from typing import Any, Iterator, Optional

Record = tuple[object, ...]

CLASS = "it is a class, and classes cannot cross"
MEMBER = "it belongs to a class, and classes cannot cross"
ENUM = "enums are not bound; a function passes one as a number"
VARIABLE = "it is a variable, and only def and cpdef functions are bound; use it through one"
IMPORTED = "it is imported from another module"
LAZY = "it returns a generator or a coroutine, which cannot cross"
ONLY_C = "it is cdef, so only C and Cython can use it, and Java calls what Python can"
WRAPPED = "it is declared in an extern block; call it from a def or cpdef function"

# C types whose size and sign are the same wherever we run.
KNOWN = {"float", "double", "signed char", "unsigned char", "short", "unsigned short", "int", "unsigned int"}


def children(node: Any) -> Iterator[Any]:
    for attribute in node.child_attrs or ():
        found = getattr(node, attribute, None)
        yield from (child for child in (found if isinstance(found, list) else [found]) if hasattr(child, "child_attrs"))


def is_written(thing: Any) -> bool:
    """Tells what stands in a file from what Cython adds of its own."""
    return bool(thing.pos) and type(thing.pos[0]).__name__ == "FileSourceDescriptor"


def unqualified(kind: Any) -> Any:
    if getattr(kind, "is_cv_qualified", kind.is_const) and not kind.is_typedef:
        return unqualified(getattr(kind, "cv_base_type", None) or kind.const_base_type)
    return kind


def guess(kind: Any) -> str:
    """Returns a letter and a size for a number, as it was declared to Cython; else `void` or `object`."""
    kind = unqualified(kind)
    if kind.is_typedef:
        return guess(kind.typedef_base_type)
    if kind.is_void:
        return "void"
    if type(kind).__name__ == "CBIntType":
        return "b1"
    if kind.is_float and kind.rank < 7:
        return "f4" if kind.rank == 5 else "f8"
    if kind.is_enum:
        return "e4"
    if kind.is_int and not kind.is_unicode_char:
        return f"{'i' if kind.signed else 'u'}{ {0: 1, 1: 2, 2: 4}.get(kind.rank, 8)}"
    return "object"


class Names:
    def __init__(self) -> None:
        self.questions: dict[tuple[str, str], int] = {}
        self.bound: set[str] = set()
        self.reasons: dict[str, str] = {}

    def describe(self, kind: Any) -> str:
        """Returns a guess, and the number of the question that checks it. A flat view has its element in brackets."""
        if kind.is_memoryviewslice:
            element = self.describe(kind.dtype)
            constant = "const" if kind.dtype.is_const else ""
            return f"[{constant}{element}]" if kind.ndim == 1 and element[0] in "iufe" else "object"
        code = guess(kind)
        spelling = unqualified(kind).empty_declaration_code().strip() if code[0] in "iufe" else None
        if spelling is None or spelling in KNOWN:
            return code
        question = ("real" if code[0] == "f" else "whole", spelling)
        return f"{code}?{self.questions.setdefault(question, len(self.questions))}"

    def walk(self, node: Any, top: bool) -> Iterator[Record]:
        """Lists the functions that Java can call, and the C name of every function."""
        kind = type(node).__name__
        if kind in ("DefNode", "CFuncDefNode") and getattr(node, "entry", None):
            c_name = node.entry.pyfunc_cname if kind == "DefNode" else node.entry.func_cname
            if not getattr(node, "is_wrapper", False):
                yield "place", c_name, node.entry.name, getattr(node.pos[0], "filename", ""), node.pos[1]
        if top and kind in ("DefNode", "CFuncDefNode", "FusedCFuncDefNode"):
            yield from self.function(node, kind)
        elif top and is_written(node):
            self.explain(node, kind)
        inner = top and not kind.endswith(("DefNode", "LambdaNode", "GeneratorExpressionNode"))
        for child in children(node):
            yield from self.walk(child, inner)

    def function(self, node: Any, kind: str) -> Iterator[Record]:
        callable_ = node if kind == "DefNode" else getattr(node, "py_func", None)
        if kind == "FusedCFuncDefNode":
            callable_ = getattr(node, "orig_py_func", None) or callable_
        if callable_ is not None and not callable_.name.startswith("__pyx"):
            typed = kind != "FusedCFuncDefNode"
            arguments = [
                f"{'keyword' if arg.kw_only else 'position'} {'optional' if arg.default else 'required'}"
                f" {self.describe(arg.type) if typed else 'object'} {arg.name}"
                for arg in callable_.args
            ]
            plain = kind == "CFuncDefNode" and not node.return_type.is_memoryviewslice
            self.bound.add(callable_.name)
            result = self.describe(node.return_type) if plain else "object"
            yield "function", callable_.name, callable_.doc or "", result, *arguments

    def explain(self, node: Any, kind: str) -> None:
        """Notes what the tree knows of a name and its entry does not."""
        if kind == "PyClassDefNode":
            self.python_class(node, node.name)
        elif kind == "CClassDefNode" and node.visibility != "extern":
            self.extension_class(node.class_name, node.entry.type.scope)
        elif getattr(node, "is_generator", False) and kind.endswith("DefNode"):
            self.reasons[node.name] = LAZY
        elif kind == "FromImportStatNode":
            for name, target in node.items:
                self.reasons[f"{node.module.module_name.value}.*" if name == "*" else target.name] = IMPORTED
        elif kind == "SingleAssignmentNode" and node.lhs.is_name and getattr(node.lhs.entry, "is_pyglobal", False):
            self.reasons.setdefault(node.lhs.name, IMPORTED if type(node.rhs).__name__ == "ImportNode" else VARIABLE)

    def extension_class(self, name: str, scope: Any) -> None:
        self.reasons[name] = CLASS
        for entry in [*scope.entries.values(), *scope.property_entries] if scope else ():
            if entry.is_pyglobal or entry.is_property or entry.as_variable or entry.visibility != "private":
                self.reasons[f"{name}.{entry.name}"] = MEMBER

    def python_class(self, node: Any, path: str) -> None:
        self.reasons[path] = CLASS
        self.reasons.update({f"{path}.{name}": MEMBER for name in node.scope.entries})
        pending = list(children(node))
        while pending:
            child = pending.pop()
            if type(child).__name__ == "PyClassDefNode":
                self.python_class(child, f"{path}.{child.name}")
            elif not type(child).__name__.endswith("DefNode"):
                pending.extend(children(child))

    def declared(self, entry: Any) -> Optional[str]:
        """Returns the reason against an entry of the module's scope, or None if it is not public."""
        shared = entry.visibility == "public" or entry.api or entry.defined_in_pxd and entry.visibility != "extern"
        if entry.is_type and hasattr(entry, "enum_values"):
            return ENUM if entry.create_wrapper or shared else None
        if entry.is_const and not entry.is_cglobal:
            # The entry of a cpdef enum gives way to that of its Python class, and is found only from its constants.
            enum = getattr(entry.type, "entry", None)
            if enum and enum.name and enum.create_wrapper:
                self.reasons.setdefault(enum.name, ENUM)
            return ENUM if entry.create_wrapper or shared or (enum and enum.create_wrapper) else None
        if entry.is_cfunction and entry.visibility == "extern":
            return WRAPPED if entry.as_variable or entry.create_wrapper else None
        if entry.is_pyglobal:
            return VARIABLE
        return ONLY_C if shared else None

    def left_out(self, scope: Any) -> Iterator[Record]:
        for name, entry in scope.entries.items():
            # A name that only a `global` statement declares has no place, and `cython` exists only while compiling.
            own = entry.scope is scope and (is_written(entry) or not entry.pos) and name != "cython"
            reason = self.declared(entry) if own else None
            if reason:
                self.reasons.setdefault(name, reason)
        for name, reason in self.reasons.items():
            if name not in self.bound and not any(part.startswith("_") for part in name.split(".")):
                yield "left out", name, reason


def survey(module: Any) -> Iterator[Record]:
    names = Names()
    yield from names.walk(module.body, True)
    yield from names.left_out(module.scope)
    yield from (("question", *question) for question in names.questions)
