# Whatever C++ throws is a Java exception.
compiler g++ clang++
needs '@COMPILER@ -std=c++2a'
shares cpp
java> Fast.fail(1) ==> throws NativeException: std::out_of_range: too far
java> Fast.fail(2) ==> throws NativeException: int: 42
