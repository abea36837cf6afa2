# run --watch reloads a program while it runs, and runs it again at each change once it has ended.
& nativeimport run --watch Main.java
await 'began 1'
edit Fast.c 1 2
await 'saw 2'
await 'waiting for a change'
edit Fast.c 2 3
await 'began 3'
write Main.java 'void main() { IO.println("new Java"); }'
await 'new Java'
-- Fast.c --
int f(void) { return 1; }
-- Main.java --
void main() throws Exception {
  IO.println("began " + Fast.f());
  while (Fast.f() == 1) Thread.sleep(10);
  IO.println("saw " + Fast.f());
}
