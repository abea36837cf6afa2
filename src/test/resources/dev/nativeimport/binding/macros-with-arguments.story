# A macro with arguments is bound by its prototype, and a prototype that does not fit is an error at its line.
case FILE=Fast.c CC=gcc
case FILE=Fast.c CC=clang
case FILE=Fast.cpp CC=g++
needs @CC@
set compiler @CC@
write @FILE@ '// nativeimport: typed = true\n// nativeimport: macros = ["int MAX(int a, int b)", "void RESET(Box *)", "Box BOXED(double size)"]\n#include "box.h"'
java> var box = Fast.Box.allocate(arena).size(4); Fast.RESET(box);
java> Fast.MAX(2, 3) + " " + box.size() + " " + Fast.BOXED(2) ==> "3 0.0 Box[size=2.0]"
left-out Fast
stdout has '[MIN] it is a macro with arguments; to bind it, give its types: macros = ["TYPE MIN(TYPE a, TYPE b)"]'
stdout lacks [MAX]
edit @FILE@ 'RESET(Box *)' 'RESET(int box)'
call Fast.ONE() ==> throws ConfigException: ...@FILE@:2: macros has "void RESET(int box)", and the compiler rejects it...
edit @FILE@ 'RESET(int box)' 'RESET(Box *a, Box *b)'
call Fast.ONE() ==> throws ConfigException: ...@FILE@:2: ...the compiler rejects it...
edit @FILE@ 'void RESET(Box *a, Box *b)' 'int *PLACE(int n)'
call Fast.ONE() ==> throws ConfigException: ...@FILE@:2: ...the compiler rejects it...
edit @FILE@ 'int *PLACE(int n)' 'void RESTE(Box *a)'
call Fast.ONE() ==> throws ConfigException: ...@FILE@:2: ...sees no macro RESTE...RESET...
edit @FILE@ 'void RESTE(Box *a)' 'RESET'
call Fast.ONE() ==> throws ConfigException: ...@FILE@:2: ...it is not a result, a name and parameters...
-- box.h --
typedef struct { double size; } Box;
static inline Box boxed(double size) { Box box = {size}; return box; }
#define ONE 1
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define RESET(box) do { (box)->size = 0; } while (0)
#define BOXED(size) boxed(size)
#define PLACE(n) (&(n))
