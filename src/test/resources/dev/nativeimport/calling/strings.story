# Strings cross as UTF-8, and null as NULL. One that C would cut short is refused.
case DWARF=4
case DWARF=5
compiler gcc clang
set compile_args -gdwarf-@DWARF@
shares values
java> demo.Fast.echo("a🐝b") ==> "a🐝b"
java> demo.Fast.echo("") ==> ""
java> demo.Fast.echo((String) null) ==> null
java> demo.Fast.echo("é".repeat(50_000)).equals("é".repeat(50_000)) ==> true
java> demo.Fast.echo("a\0b") ==> throws IllegalArgumentException: ...NUL...
java> demo.Fast.length(arena.allocateFrom("four")) ==> 4L
