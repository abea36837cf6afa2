# An edit is seen even if it keeps the file's size, and its time is put back.
java> Fast.f() ==> 1
java> Thread.sleep(100);
call Fast.f() ==> 1
java> var file = Path.of("@ROOT@/Fast.c"); var time = Files.getLastModifiedTime(file);
edit Fast.c 1 2
java> Files.setLastModifiedTime(file, time);
call Fast.f() ==> 2
-- Fast.c --
int f(void) { return 1; }
