"""Gives each of Cython's types a code, which Codes.java reads.

    void, object, text, bytes     nothing; any value; a str; bytes
    class:Name                    an object of a bound class
    i4, u1, f8, b1, e4            a number: signed, unsigned, floating, bint or an enum, and its size as declared
    i4?2                          the same, which question 2 checks
    e4?2@Name                     the same, of a bound enum
    scoped:e4?2@Name              the same, of an enum class
    [i4], [noneconsti4]           a flat view, which may be const and may take None
    ndarray                       what only an annotation calls that
    buffer;2;nf;i4,f8             any other: its dimensions or 0; flags; its possible elements
                                  The flags are n for NumPy's, f for Fortran's order, and y if it can take bytes.
"""

from typing import Any, Iterable, Optional

from Cython.Compiler import PyrexTypes

from nativeimport_tree import Function, kind_of

# C types whose size and sign are the same wherever we run.
KNOWN = {"float", "double", "signed char", "unsigned char", "short", "unsigned short", "int", "unsigned int"}


def unqualified(kind: Any) -> Any:
    if getattr(kind, "is_cv_qualified", kind.is_const) and not kind.is_typedef:
        return unqualified(getattr(kind, "cv_base_type", None) or kind.const_base_type)
    return kind


def underlying(kind: Any) -> Any:
    kind = unqualified(kind)
    return underlying(kind.typedef_base_type) if kind.is_typedef else kind


def guess(kind: Any) -> str:
    """Returns a letter and a size for a number, as it was declared to Cython; else `void` or `object`."""
    kind = underlying(kind)
    if kind.is_void:
        return "void"
    if kind_of(kind) == "CBIntType":
        return "b1"
    if kind.is_float and kind.rank < 7:
        return "f4" if kind.rank == 5 else "f8"
    if kind.is_enum:
        return "e4"
    if kind.is_int and not kind.is_unicode_char:
        return f"{'i' if kind.signed else 'u'}{ {0: 1, 1: 2, 2: 4}.get(kind.rank, 8)}"
    return "object"


def is_ndarray(kind: Any) -> bool:
    return bool(kind.is_extension_type and kind.name == "ndarray" and kind.module_name.partition(".")[0] == "numpy")


def takes_memory(kind: Any) -> bool:
    if kind.is_buffer:
        return is_ndarray(kind.base) or not kind.base.is_extension_type
    return bool(kind.is_memoryviewslice) or is_ndarray(kind)


def is_fortran(kind: Any) -> bool:
    return bool(kind.is_f_contig and kind.ndim > 1 if kind.is_memoryviewslice else getattr(kind, "mode", "") == "fortran")


def takes_bytes(kind: Any, written: bool) -> bool:
    flat = (kind.is_memoryviewslice or kind.is_buffer and not is_ndarray(kind.base)) and kind.ndim == 1 and guess(kind.dtype)[1:] == "1"
    return bool(flat and (kind.dtype.is_const if kind.is_memoryviewslice else not written))


def takes_copy(kind: Any) -> bool:
    """Tells whether a type can take the list, the tuple or the bytes that an array is where no memory is wanted."""
    if kind.is_builtin_type:
        return kind.name in ("list", "tuple", "bytes")
    return not (takes_memory(kind) or kind.is_numeric or kind.is_enum or kind.is_extension_type)


class Codes:
    def __init__(self) -> None:
        self.questions: dict[tuple[str, str], int] = {}
        # The name of each bound class and enum, by the identity of its type.
        self.bound: dict[int, str] = {}

    def ask(self, kind: str, spelling: str) -> int:
        return self.questions.setdefault((kind, spelling), len(self.questions))

    def number(self, kind: Any) -> str:
        """Returns a guess, and the number of the question that checks it."""
        code = guess(kind)
        spelling = unqualified(kind).empty_declaration_code().strip() if code[0] in "iufe" else None
        if spelling is None or spelling in KNOWN:
            return code
        return f"{code}?{self.ask('real' if code[0] == 'f' else 'whole', spelling)}"

    def of(self, kind: Any, written: bool = True) -> str:
        plain = underlying(kind)
        if kind.is_memoryviewslice and kind.ndim == 1 and guess(kind.dtype)[0] in "iufe":
            return f"[{'const' if kind.dtype.is_const else ''}{self.number(kind.dtype)}]"
        if takes_memory(plain):
            return self.buffer([plain], written)
        if plain.is_builtin_type:
            return {"str": "text", "unicode": "text", "bytes": "bytes"}.get(plain.name, "object")
        if id(plain) not in self.bound:
            return self.number(kind)
        name = self.bound[id(plain)]
        if plain.is_extension_type:
            return f"class:{name}"
        if plain.is_enum:
            return f"{self.number(kind)}@{name}"
        return f"scoped:e4?{self.ask('whole', plain.empty_declaration_code().strip())}@{name}"

    def buffer(self, kinds: Iterable[Any], written: bool) -> str:
        """Returns the code that serves all of some types."""
        kinds = list(kinds)
        shaped = [kind for kind in kinds if kind.is_buffer or kind.is_memoryviewslice]
        dimensions = {kind.ndim for kind in shaped}
        numpy = any(is_ndarray(kind.base if kind.is_buffer else kind) for kind in kinds)
        flags = ("n" if numpy else "") + ("f" if all(map(is_fortran, kinds)) else "")
        flags += "y" if any(takes_bytes(kind, written) for kind in kinds) else ""
        elements = dict.fromkeys("i4" if guess(kind.dtype) == "b1" else self.number(kind.dtype) for kind in shaped)
        return f"buffer;{dimensions.pop() if len(dimensions) == 1 else 0};{flags};{','.join(elements)}"

    def of_fused(self, kind: Any, written: bool) -> str:
        """Any argument of a fused function is an object. An array goes as memory, unless it could be taken as a list."""
        kinds = [underlying(each) for each in (PyrexTypes.get_specialized_types(kind) if kind.is_fused else [kind])]
        memory = [each for each in kinds if takes_memory(each)]
        return self.buffer(memory, written) if memory and not any(map(takes_copy, kinds)) else "object"

    def parameters(self, function: Function, skipped: int) -> list[str]:
        """Returns which of `*args` and `**kwargs` a function has, and then a description of each other parameter."""
        node = function.node
        described = ["*" * (bool(node.star_arg) + 2 * bool(node.starstar_arg))]
        for at, arg in list(enumerate(node.args))[skipped:]:
            written = bool(getattr(getattr(getattr(arg, "entry", None), "buffer_aux", None), "writable_needed", False))
            code = self.of_fused(arg.type, written) if function.fused else self.of(arg.type, written)
            if code.startswith("[") and at in getattr(node, "written_nones", ()):
                code = "[none" + code[1:]
            annotation: Optional[str] = getattr(node, "written_annotations", {}).get(at)
            if code == "object" and annotation and annotation.rpartition(".")[2] in ("ndarray", "NDArray"):
                code = "ndarray"
            described.append(f"{'keyword' if arg.kw_only else 'position'} {'optional' if arg.default else 'required'} {code} {arg.name}")
        return described

    def result(self, function: Function) -> str:
        return "object" if function.result is None else self.of(function.result)
