"""Reads Cython's analysed tree, whose details differ from one version to the next."""

from typing import Any, Iterator, NamedTuple, Optional

from Cython.Compiler import Nodes

Record = tuple[object, ...]


def kind_of(node: Any) -> str:
    return type(node).__name__


def children(node: Any) -> Iterator[Any]:
    for attribute in node.child_attrs or ():
        found = getattr(node, attribute, None)
        yield from (child for child in (found if isinstance(found, list) else [found]) if hasattr(child, "child_attrs"))


def descendants(node: Any) -> Iterator[Any]:
    pending = [*children(node)][::-1]
    while pending:
        yield pending[-1]
        pending[-1:] = [*children(pending[-1])][::-1]


def has_own_scope(node: Any) -> bool:
    scoped = (Nodes.FuncDefNode, Nodes.ClassDefNode, Nodes.PropertyNode)
    return isinstance(node, scoped) or kind_of(node) in ("FusedCFuncDefNode", "LambdaNode", "GeneratorExpressionNode")


def statements(node: Any) -> Iterator[Any]:
    """Lists all that is in one scope, however deep in `if` and `try`, in the order of the source."""
    yield node
    for child in () if has_own_scope(node) else children(node):
        yield from statements(child)


def is_written(thing: Any) -> bool:
    """Tells what stands in a file from what Cython adds of its own."""
    return bool(thing.pos) and kind_of(thing.pos[0]) == "FileSourceDescriptor"


def dotted(node: Any) -> str:
    """Returns `a.b` for that expression, and for a call or a subscript of it; else nothing."""
    if getattr(node, "is_name", False):
        return str(node.name)
    if getattr(node, "is_attribute", False):
        return f"{dotted(node.obj)}.{node.attribute}"
    inner = next((part for name in ("function", "base", "arg", "expr") if hasattr(part := getattr(node, name, None), "child_attrs")), None)
    return dotted(inner) if inner is not None else ""


def targets(node: Any) -> Iterator[Any]:
    """Lists what a statement assigns to."""
    assigns = isinstance(node, (Nodes.AssignmentNode, Nodes.LoopNode, Nodes.WithTargetAssignmentStatNode, Nodes.ExceptClauseNode))
    pending = [*getattr(node, "lhs_list", ()), getattr(node, "lhs", None), getattr(node, "target", None)] if assigns else []
    for target in pending:
        if getattr(target, "is_sequence_constructor", False):
            pending.extend(target.args)
        elif target is not None:
            yield getattr(target, "target", target)


def deleted(body: Any) -> set[str]:
    """Returns the names that a scope deletes, and does not assign again."""
    names: set[str] = set()
    for node in statements(body):
        names.difference_update(target.name for target in targets(node) if target.is_name)
        names.update(each.name for each in (node.args if kind_of(node) == "DelStatNode" else ()) if each.is_name)
    return names


def plain(node: Any) -> Any:
    """Returns an expression without what Cython has put around it to convert or to reuse it."""
    wraps = kind_of(node).startswith(("Coerce", "Clone", "Proxy", "PyTypeTest")) and hasattr(node, "arg")
    return plain(node.arg) if wraps else plain(node.expression) if kind_of(node) == "ResultRefNode" and node.expression else node


def note_what_is_written() -> None:
    """Cython turns decorators, annotations and bases into other nodes, or drops them. This keeps them as the parser gave them."""
    define, define_class = Nodes.DefNode.__init__, Nodes.PyClassDefNode.__init__

    def noting_function(node: Any, *rest: Any, **named: Any) -> None:
        define(node, *rest, **named)
        node.written_decorators = [dotted(each.decorator) for each in node.decorators or ()]
        node.written_annotations = {at: dotted(getattr(arg, "annotation", None)) for at, arg in enumerate(node.args)}
        node.written_nones = [at for at, arg in enumerate(node.args) if arg.or_none or kind_of(arg.default) == "NoneNode"]

    def noting_class(node: Any, pos: Any, name: Any, bases: Any, *rest: Any, **named: Any) -> None:
        node.written_bases = [dotted(base) for base in bases.args] if kind_of(bases) == "TupleNode" else ["?"] if bases else []
        define_class(node, pos, name, bases, *rest, **named)
        node.is_decorated = bool(node.decorators)
        named_parts: list[Any] = [getattr(each, "lhs", None) or getattr(each, "expr", None) for each in getattr(node.body, "stats", [node.body])]
        node.written_fields = [part.name for part in named_parts if getattr(part, "annotation", None) and part.is_name]

    setattr(Nodes.DefNode, "__init__", noting_function)
    setattr(Nodes.PyClassDefNode, "__init__", noting_class)


class Function(NamedTuple):
    """Something that Python can call: its `def`, and its C result if it is `cpdef`."""

    node: Any
    result: Any
    fused: bool

    @property
    def decorators(self) -> list[str]:
        return list(getattr(self.node, "written_decorators", ()))


def function_of(node: Any) -> Optional[Function]:
    found = None
    if isinstance(node, Nodes.DefNode) and kind_of(node) != "GeneratorBodyDefNode":
        found = Function(node, None, False)
    elif kind_of(node) == "CFuncDefNode":
        found = Function(getattr(node, "py_func", None), node.return_type, False)
    elif kind_of(node) == "FusedCFuncDefNode":
        found = Function(getattr(node, "orig_py_func", None) or getattr(node, "py_func", None), None, True)
    return found if found and found.node is not None and not found.node.name.startswith("__pyx") else None
