"""Runs in the embedded interpreter when the process ends. The interpreter itself stays, since other threads may be in it."""

import atexit
import gc
import io
import sys
from contextlib import suppress
from typing import Any


def depth(stream: Any) -> int:
    """A stream writes to those of a greater depth."""
    if isinstance(stream, io.TextIOWrapper):
        return 0
    if isinstance(stream, (io.BufferedWriter, io.BufferedRandom)):
        return 2
    return 3 if isinstance(stream, io.RawIOBase) else 1


def open_for_writing() -> list[Any]:
    """Returns files before pipes and sockets, which may keep us waiting."""
    objects = gc.get_objects()
    kinds = {kind for kind in set(map(type, objects)) if io.IOBase.__base__ in kind.__mro__}
    found = []
    for stream in (each for each in objects if type(each) in kinds):
        with suppress(Exception, SystemExit):
            if not stream.closed and stream.writable():
                found.append((not stream.seekable(), depth(stream), stream))
    return [stream for _, _, stream in sorted(found, key=lambda each: each[:2])]


def may_need_java(stream: Any) -> bool:
    """What is neither a file of the system's nor in memory may write to a lambda."""
    with suppress(Exception, SystemExit):
        return not isinstance(getattr(stream, "buffer", stream), (io.BytesIO, io.StringIO)) and bool(stream.fileno() < 0)
    return True


def finish(handlers: bool, last: bool) -> None:
    """Until the last time, Java's other hooks may still write to the files. A compressed one is whole only when closed."""
    if last:
        sys.meta_path[:] = [finder for finder in sys.meta_path if not type(finder).__name__.startswith("NativeImport")]
    if handlers:
        atexit._run_exitfuncs()
    standard = [part for each in (sys.__stdout__, sys.__stderr__) for part in (each, getattr(each, "buffer", None))]
    for stream in open_for_writing():
        try:
            closing = (last or handlers and may_need_java(stream)) and not any(stream is each for each in standard)
            if not stream.closed:
                stream.close() if closing else stream.flush()
        except (Exception, SystemExit) as problem:
            print(f"nativeimport: cannot write the rest of {stream!r}: {problem}", file=sys.stderr)
