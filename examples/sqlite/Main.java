import dev.nativeimport.NativeImport;

void main() {
    var opened = new Sqlite.sqlite3.Ptr[1];
    Sqlite.sqlite3_open(":memory:", opened);
    var db = opened[0];
    Sqlite.sqlite3_exec(db, "create table people(name, born)", null, null, null);

    var insert = prepare(db, "insert into people values (?, ?)");
    // A string is lent for the call only, so SQLite must copy it.
    Sqlite.sqlite3_bind_text(insert, 1, "Ada", -1, Sqlite.SQLITE_TRANSIENT());
    Sqlite.sqlite3_bind_int(insert, 2, 1815);
    Sqlite.sqlite3_step(insert);
    Sqlite.sqlite3_finalize(insert);

    var select = prepare(db, "select name, born from people");
    while (Sqlite.sqlite3_step(select) == Sqlite.SQLITE_ROW()) {
        String name = NativeImport.string(Sqlite.sqlite3_column_text(select, 0));
        IO.println(name + ", " + Sqlite.sqlite3_column_int(select, 1));
    }
    Sqlite.sqlite3_finalize(select);
    Sqlite.sqlite3_close(db);
}

Sqlite.sqlite3_stmt.Ptr prepare(Sqlite.sqlite3.Ptr db, String sql) {
    var statement = new Sqlite.sqlite3_stmt.Ptr[1];
    if (Sqlite.sqlite3_prepare_v2(db, sql, -1, statement, null) != Sqlite.SQLITE_OK()) {
        throw new IllegalArgumentException(Sqlite.sqlite3_errmsg(db));
    }
    return statement[0];
}
