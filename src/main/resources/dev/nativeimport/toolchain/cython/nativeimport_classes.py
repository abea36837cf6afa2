"""Describes the classes of a module: those of Python and those that are `cdef`."""

import re
from typing import Any, Iterator, NamedTuple, Optional

from Cython.Compiler import Nodes

from nativeimport_tree import Function, Record, deleted, descendants, dotted, function_of, is_written, kind_of, plain, statements, targets
from nativeimport_types import Codes

# The special methods that Java may call by their names. The others are Python's own business.
OPERATOR = re.compile(
    "__([ri]?(add|sub|mul|matmul|truediv|floordiv|mod|divmod|pow|lshift|rshift|and|or|xor)|neg|pos|abs|invert|lt|le|gt|ge"
    "|int|float|complex|bool|index|bytes|round|trunc|floor|ceil|format|repr|copy|deepcopy"
    "|len|contains|[gs]etitem|delitem|call|next|reversed|enter|exit)__"
)
WRAPPERS = ("staticmethod", "classmethod", "property")
ANY_ARGUMENTS = ["***"]


class Routine(NamedTuple):
    """One way to use a member. Overload.java has the roles."""

    role: str
    doc: str
    result: str
    parameters: list[str]


def accessors(static: bool, code: str, doc: str, writable: bool) -> list[Routine]:
    read = Routine("get" if static else "read", doc, code, [""])
    return [read, Routine("set" if static else "write", doc, "void", ["", f"position required {code} value"])][: 1 + writable]


def is_public(name: str) -> bool:
    return not name.startswith("_") or bool(OPERATOR.fullmatch(name))


class Class:
    def __init__(self, node: Any, outer: Optional["Class"], known: dict[str, "Class"], free: set[str]) -> None:
        """`free` has the names of the module's functions."""
        self.node = node
        self.free = free
        self.is_python = kind_of(node) == "PyClassDefNode"
        self.name: str = (f"{outer.name}." if outer else "") + (node.name if self.is_python else node.class_name)
        internal = not self.is_python and (node.scope.is_internal or node.scope.directives.get("internal"))
        self.is_bound = not internal and not any(part.startswith("_") for part in self.name.split("."))
        if self.is_python:
            written = list(getattr(node, "written_bases", ()))
        else:
            written = [dotted(base) for base in getattr(node.bases, "args", ())]
            base = node.entry.type.base_type
            written[:1] = [base.name if base.scope.parent_scope is node.entry.scope else "?"] if base else written[:1]
        found = [known.get(f"{outer.name}.{name}" if outer else name) or known.get(name) for name in written if name != "object"]
        self.bases = [base for base in found if base]
        # What comes from elsewhere, or from a decorator, may include a constructor.
        self.is_open = None in found or bool(getattr(node, "is_decorated", False) or getattr(node.scope, "is_c_dataclass_scope", False))
        self.members: dict[str, list[Routine]] = {}
        self.functions: dict[str, Function] = {}
        self.assigned: list[str] = []
        try:
            self.twin: type = type(self.name, tuple(base.twin for base in self.bases), {"described": self})
        except TypeError:
            self.twin = type(self.name, tuple(base.twin for base in self.bases[:1]), {"described": self})

    def lineage(self) -> list["Class"]:
        """Returns this class and its ancestors in the module, in the order in which Python searches them."""
        return [vars(each)["described"] for each in self.twin.__mro__[:-1]]

    def bound_bases(self) -> list["Class"]:
        return list(dict.fromkeys(found for base in self.bases for found in ([base] if base.is_bound else base.bound_bases())))

    def read(self, codes: Codes) -> None:
        values: list[str] = []
        for node in statements(self.node.body):
            function = function_of(node)
            if function:
                self.functions[function.node.name] = function
                self.method(function, function.decorators, codes)
            elif kind_of(node) == "PropertyNode":
                names = [each.node.name for each in map(function_of, statements(node.body)) if each]
                self.members[node.name] = accessors(False, "object", node.doc or "", "__set__" in names)["__get__" not in names :]
            elif is_written(node):
                value = plain(getattr(node, "rhs", None))
                values.extend(name for target in targets(node) if target.is_name for name in self.value(target.name, value, codes))
                values.extend(target.name for _, target in (node.items if kind_of(node) == "FromImportStatNode" else ()) if target)
        for entry in () if self.is_python else self.node.scope.var_entries:
            if entry.visibility in ("public", "readonly"):
                self.members[entry.name] = accessors(False, codes.of(entry.type), "", entry.visibility == "public")
        if self.is_python:
            fields = list(getattr(self.node, "written_fields", ()))
            self.assigned.extend(name for name in fields if self.is_open or name not in values)
        for name in values:
            if name not in self.members and name not in self.assigned:
                self.members[name] = accessors(True, "object", "", self.is_python)
        for name in deleted(self.node.body):
            self.members.pop(name, None)
        if not self.is_python and "__nonzero__" in self.members:
            self.members.setdefault("__bool__", self.members["__nonzero__"])

    def value(self, name: str, value: Any, codes: Codes) -> list[str]:
        """Notes an assignment in the body, and returns its name if that may be a variable of the class."""
        made = dotted(value).rpartition(".")[2]
        is_name = getattr(value, "is_name", False)
        function = self.functions.get(name)
        if function:
            # Cython writes a decorator as such an assignment too.
            if made.endswith(WRAPPERS) and not is_name and not function.decorators:
                self.method(function, [made], codes)
        elif name == "__slots__" and value is not None:
            self.assigned.extend(str(each.value) for each in [value, *descendants(value)] if getattr(each, "is_string_literal", False))
        elif name in self.members:
            pass
        elif is_name and made in self.members:
            self.members[name] = self.members[made]
        elif made.endswith("property"):
            self.members[name] = accessors(False, "object", "", True)
        elif made.endswith(WRAPPERS):
            self.members[name] = [Routine("static", "", "object", ANY_ARGUMENTS)]
        elif kind_of(value) == "LambdaNode" or made == "partialmethod" or OPERATOR.fullmatch(name) or (is_name and made in self.free):
            self.members[name] = [Routine("method", "", "object", ANY_ARGUMENTS)]
        else:
            return [name]
        return []

    def method(self, function: Function, written: list[str], codes: Codes) -> None:
        node = function.node
        name, doc = str(node.name), node.doc or ""
        decorators = [each.rpartition(".")[2] for each in written]
        static = any(each.endswith("staticmethod") for each in decorators) or getattr(node, "is_staticmethod", False)
        of_class = any(each.endswith("classmethod") for each in decorators)
        if "setter" in decorators:
            self.members[name] = [*self.members.get(name, ())[:1], accessors(False, "object", doc, True)[1]]
        elif any(each.endswith("property") or each == "getter" for each in decorators):
            self.members[name] = accessors(False, "object", doc, "cached_property" in decorators)
        elif name == "__richcmp__":
            comparison = Routine("method", "", "object", ["", "position required object other"])
            self.members.update({f"__{each}__": [comparison] for each in ("lt", "le", "gt", "ge")})
        elif "deleter" not in decorators:
            receiver = bool(node.args) and not node.args[0].kw_only and not static
            parameters = codes.parameters(function, receiver)
            role = "static" if static or of_class else "decorated" if decorators and parameters == [""] else "method"
            self.members[name] = [Routine(role, doc, codes.result(function), parameters)]
        if self.is_python and node.args and not static and not of_class:
            body = [*descendants(node), *(descendants(node.gbody) if getattr(node, "gbody", None) else ())]
            attributes = [target for statement in body for target in targets(statement) if target.is_attribute]
            self.assigned.extend(target.attribute for target in attributes if dotted(target.obj) == node.args[0].name)

    def constructor(self) -> Routine:
        """Of the methods that are given the arguments, the nearest that names any says what they are."""
        for each in self.lineage():
            own = {name: each.members[name][0] for name in ("__init__", "__cinit__", "__new__") if name in each.members}
            # Cython gives no arguments to a __cinit__ that takes none.
            telling = [maker for name, maker in own.items() if maker.parameters != [""] or name != "__cinit__"]
            named = [maker for maker in telling if len(maker.parameters) > 1] or telling
            if named:
                return Routine("new", named[0].doc, "object", named[0].parameters)
            if each.is_open:
                return Routine("new", "", "object", ANY_ARGUMENTS)
        return Routine("new", "", "object", [""])

    def resolved(self) -> dict[str, list[Routine]]:
        """Returns what each name means for an object of this class."""
        found: dict[str, list[Routine]] = {}
        for each in reversed(self.lineage()):
            found.update(each.members)
        for each in self.lineage():
            for name in each.assigned:
                if name not in found or found[name][0].role == "get":
                    found[name] = ATTRIBUTE
        return found

    def records(self) -> Iterator[Record]:
        bases = self.bound_bases()
        members = self.resolved()
        yield "class", self.name, self.node.doc or "", "iterable" if "__iter__" in members else "", *(base.name for base in bases)
        inherited = bases[0].resolved() if bases else {}
        # What is static is repeated, since it depends on the class through which it is used.
        own = {
            name: routines
            for name, routines in members.items()
            if is_public(name) and (inherited.get(name) is not routines or any(each.role in ("static", "get") for each in routines))
        }
        for base in self.lineage()[1:]:
            view = "as" + base.name.rpartition(".")[2][:1].upper() + base.name.rpartition(".")[2][1:]
            if base.is_bound and base not in bases[0].lineage() and view not in members:
                own[view] = [Routine("view", "", f"class:{base.name}", [""])]
        for name, routines in {"": [self.constructor()], **own}.items():
            yield from (("routine", self.name, each.role, name, each.doc, each.result, *each.parameters) for each in routines)


ATTRIBUTE = accessors(False, "object", "", True)


def in_order(body: Any) -> list[Any]:
    """Returns the classes in a scope, each after its base. A .pxd lets a cdef class be written before that."""
    nodes = [node for node in statements(body) if isinstance(node, Nodes.ClassDefNode) and is_written(node)]
    nodes = [node for node in nodes if kind_of(node) == "PyClassDefNode" or (node.body is not None and node.visibility != "extern")]
    by_type = {id(node.entry.type): node for node in nodes if kind_of(node) == "CClassDefNode"}

    def after_bases(node: Any) -> list[Any]:
        base = by_type.get(id(node.entry.type.base_type)) if kind_of(node) == "CClassDefNode" else None
        return [*(after_bases(base) if base else ()), node]

    return list(dict.fromkeys(each for node in nodes for each in after_bases(node)))


def forget(replaced: str, known: dict[str, Class]) -> None:
    for name in [name for name in known if f"{name}.".startswith(f"{replaced}.")]:
        known.pop(name).is_bound = False


def find(body: Any, outer: Optional[Class], known: dict[str, Class], free: set[str]) -> None:
    """Adds the classes in a scope, and those in them. Of two with one name the last counts."""
    for node in in_order(body):
        found = Class(node, outer, known, free)
        forget(found.name, known)
        known[found.name] = found
        find(node.body, found, known, free)


def describe(body: Any, functions: dict[str, Function], codes: Codes) -> tuple[list[str], list[Record]]:
    """Returns the names of the bound classes, and their records."""
    known: dict[str, Class] = {}
    find(body, None, known, set(functions))
    for name, function in functions.items():
        if name in known and known[name].node.pos[1] < function.node.pos[1]:
            forget(name, known)
    bound = [each for each in known.values() if each.is_bound]
    codes.bound.update({id(each.node.entry.type): each.name for each in bound if not each.is_python})
    for each in dict.fromkeys(ancestor for each in bound for ancestor in each.lineage()):
        each.read(codes)
    return [each.name for each in bound], [record for each in bound for record in each.records()]
