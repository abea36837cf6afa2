# A name that Java has taken gets an underscore, and one that the C library has taken stays the module's own.
case DWARF=4
case DWARF=5
compiler gcc clang
set compile_args -gdwarf-@DWARF@
shares values
java> demo.Fast.new_(5, 1) ==> 4
java> demo.Fast.hashCode_() ==> 3
java> demo.Fast.viaOwnRandom() ==> 4L

# A static function is no method, and nor is one whose type cannot cross.
java> methods(demo.Fast.class).stream().filter(Set.of("hidden", "wide", "widen")::contains).toList() ==> ["widen"]
java> NativeImport.module(demo.Fast.class).call("wide", 1.0) ==> throws BindingException: ...__int128...
