# A static in an inline function is fresh after a reload, though C++ makes it unique in the process.
needs c++
java> Fast.f() ==> 1
edit Fast.cc 'value = 1' 'value = 7'
java> NativeImport.module(Fast.class).reload() ==> true
java> Fast.f() ==> 7
-- Fast.cc --
inline int &cell() { static int value = 1; return value; }
int f() { return cell()++; }
