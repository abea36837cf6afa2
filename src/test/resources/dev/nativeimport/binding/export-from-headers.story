# export binds what a system header has. Its inline functions share the module's state.
compiler gcc clang
java> Fast.lib_next(Fast.lib_RED()) ==> 2
java> Fast.peek() ==> 2
java> Fast.lib_count() ==> 2
java> Fast.lib_second(new Fast.pair((byte) 1, 9)) ==> 9
java> Fast.div(8, 5).rem() ==> 3
java> Fast.class.getMethod("lib_next", int.class).getParameters()[0].getName() ==> "step"
java> methods(Fast.class).stream().distinct().toList() ==> ["div", "lib_RED", "lib_count", "lib_next", "lib_second", "peek"]
-- Fast.c --
// nativeimport: export = ['lib_*', 'div']
// nativeimport: compile_args = ['-isystem', 'system']
#include <lib.h>
#include <stdlib.h>
int peek(void) { return lib_count; }
-- system/lib.h --
static int lib_count;
static __thread int lib_each;
struct __attribute__((packed)) pair { char c; int i; };
enum { lib_RED = 2, other = 3 };
/* Counts. */
static inline int lib_next(int step) { return lib_count += step; }
static inline int lib_second(struct pair p) { return p.i; }
int lib_absent(void);
static inline int lib_needs_absent(void) { return lib_absent(); }
