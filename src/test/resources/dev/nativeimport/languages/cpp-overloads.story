# Overloads stay overloads, in the class and in a call by name.
compiler g++ clang++
needs '@COMPILER@ -std=c++2a'
shares cpp
java> Fast.twice(2) ==> 4
java> Fast.twice(2.5) ==> 5.0
java> Fast.twice("a\0é") ==> "a\0éa\0é"
java> NativeModule module = NativeImport.module(Fast.class);
java> module.call("twice", 1) ==> 2
java> module.call("twice", 1.0) ==> 2.0
java> module.call("twice", "1") ==> "11"
