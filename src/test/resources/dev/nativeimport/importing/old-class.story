# A module's source beats a class that was generated from it earlier, unless the JVM itself would load that class.
$ nativeimport generate -d ../generated
2> nativeimport: wrote ...Fast.java
$ javac -cp @JAR@ -d classes ../generated/Fast.java
write Fast.c 'struct Pair { int a, b; }; int sum(struct Pair p) { return p.a + p.b; }'
$ java -cp @JAR@@SEP@classes dev.nativeimport.cli.Main run Main.java
exits 1
stderr has classes/Fast.class 'generate and compile it again'
$ nativeimport run -cp classes Main.java
> sum: 3
$ nativeimport run -cp classes ByName.java
> members: [int a, int b]
-- Fast.c --
struct Pair { int a; }; int sum(struct Pair p) { return p.a; }
-- Main.java --
void main() { IO.println("sum: " + Fast.sum(new Fast.Pair(1, 2))); }
-- ByName.java --
void main() throws Exception { IO.println("members: " + List.of(Class.forName("Fast$Pair").getRecordComponents())); }
