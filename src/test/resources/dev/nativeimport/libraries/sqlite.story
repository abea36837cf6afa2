# SQLite works from its installed header.
needs /usr/include/sqlite3.h 'cc -lsqlite3'
java> MemorySegment out = arena.allocate(ADDRESS);
java> Db.sqlite3_open(":memory:", out) == Db.SQLITE_OK() ==> true
java> MemorySegment db = out.get(ADDRESS, 0);
java> Db.sqlite3_exec(db, "create table t(a, b)", null, null, null);
java> Db.sqlite3_prepare_v2(db, "insert into t values (?, ?)", -1, out, null);
java> MemorySegment query = out.get(ADDRESS, 0);
java> Db.sqlite3_bind_text(query, 1, "alice", -1, Db.SQLITE_TRANSIENT());
java> Db.sqlite3_bind_text(query, 2, "bobby", -1, Db.SQLITE_TRANSIENT());
java> Db.sqlite3_step(query) == Db.SQLITE_DONE() ==> true
java> Db.sqlite3_finalize(query);
java> List<String> row = new ArrayList<>();
java> Db.sqlite3_exec(db, "select * from t", (context, n, values, names) -> {
    for (int i = 0; i < n; i++) row.add(values.reinterpret(8L * n).getAtIndex(ADDRESS, i).reinterpret(99).getString(0));
    return 0;
  }, null, null);
java> row ==> ["alice", "bobby"]
java> Db.sqlite3_version().equals(Db.SQLITE_VERSION()) ==> true
java> Db.sqlite3_close(db) ==> 0
java> NativeImport.module(Db.class).call("sqlite3_win32_set_directory8", 0, "")
  ==> throws BindingException: ...no linked library defines it...
-- Db.c --
// nativeimport: libraries = ["sqlite3"]
// nativeimport: export = ["sqlite3_*", "SQLITE_*"]
#include <sqlite3.h>
