import static java.lang.foreign.ValueLayout.ADDRESS;

void main() {
    try (Arena arena = Arena.ofConfined()) {
        MemorySegment out = arena.allocate(ADDRESS);
        Sqlite.sqlite3_open(":memory:", out);
        MemorySegment db = out.get(ADDRESS, 0);
        Sqlite.sqlite3_exec(db, "create table people(name, born)", null, null, null);

        Sqlite.sqlite3_prepare_v2(db, "insert into people values (?, 1815)", -1, out, null);
        MemorySegment insert = out.get(ADDRESS, 0);
        // A string is lent for the call only, so SQLite must copy it.
        Sqlite.sqlite3_bind_text(insert, 1, "Ada", -1, Sqlite.SQLITE_TRANSIENT());
        Sqlite.sqlite3_step(insert);
        Sqlite.sqlite3_finalize(insert);

        Sqlite.sqlite3_exec(db, "select name || ', ' || born from people", (_, _, values, _) -> {
            IO.println(values.get(ADDRESS, 0).reinterpret(Long.MAX_VALUE).getString(0));
            return Sqlite.SQLITE_OK();
        }, null, null);
        Sqlite.sqlite3_close(db);
    }
}
