import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Sqlite.sqlite3_complete("select 1;"), 1);
    expect(Sqlite.sqlite3_libversion(), Sqlite.SQLITE_VERSION());
}
