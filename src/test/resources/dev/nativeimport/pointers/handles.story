# Under typed, each incomplete type has a Ptr of its own, and a pointer to a pointer is an array.
compiler gcc clang
java> var out = new Fast.db.Ptr[1];
java> Fast.db_open("x", out) ==> 0
java> Fast.db.Ptr db = out[0];
java> Fast.db_same(db).equals(db) && Fast.db_same(db).hashCode() == db.hashCode() ==> true
java> Fast.db_same(null) ==> null
java> Fast.db.Ptr.wrap(db.segment()).equals(db) ==> true
java> Fast.db.Ptr.wrap(MemorySegment.NULL) ==> null
java> Fast.db.Ptr.wrap(MemorySegment.ofArray(new byte[8])) ==> throws IllegalArgumentException: ...heap segment...
java> db.toString() ==> "db.Ptr[0x...]"
java> Fast.db_open("x", new Fast.db.Ptr[0]) ==> throws NativeException: parameter out of db_open: native code wrote past...
java> MemorySegment slot = arena.allocate(ADDRESS);
java> Fast.db_open(arena.allocateFrom("x"), slot) ==> 0
java> Fast.db.Ptr.wrap(slot.get(ADDRESS, 0)).equals(db) ==> true
java> Fast.mark().segment().address() ==> -1L
java> Fast.current(db);
java> Fast.current().equals(db) ==> true
java> Fast.visit(db, each -> each.equals(db) ? each : null) ==> true
java> NativeImport.module(Fast.class).call("db_same", db).equals(db) ==> true
java> NativeImport.module(Fast.class).call("is_null", db) ==> false
java> NativeImport.module(Fast.class).call("step", db) ==> throws BindingException: ...it needs a pointer to stmt, not one to db
java> interface Calls { Fast.db.Ptr dbSame(Fast.db.Ptr db); int step(Fast.db.Ptr wrong); }
java> NativeImport.module(Fast.class).as(Calls.class).dbSame(db).equals(db) ==> true
java> NativeImport.module(Fast.class).as(Calls.class).step(db) ==> throws BindingException: ...not one to db
java> Fast.class.getMethod("step", Fast.stmt.Ptr.class).getReturnType().getName() ==> "int"
-- Fast.c --
// nativeimport: typed = true
#include <stdbool.h>
typedef struct db db;
struct stmt;
static long storage;
db *current;
int db_open(const char *name, db **out) { *out = (db *)&storage; return 0; }
db *db_same(db *d) { return d; }
db *mark(void) { return (db *)-1; }
int step(struct stmt *s) { return 0; }
bool is_null(void *p) { return !p; }
bool visit(db *d, db *(*f)(db *)) { return f(d) == d; }
