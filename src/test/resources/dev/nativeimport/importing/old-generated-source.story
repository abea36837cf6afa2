# A module's source beats the Java that was generated from it earlier, on the same root.
$ nativeimport generate -d .
2> nativeimport: wrote ...Fast.java
write Fast.c 'struct Pair { int a, b; }; int sum(struct Pair p) { return p.a + p.b; }'
java> List.of(Class.forName("Fast$Pair").getRecordComponents()) ==> [int a, int b]

# The class loader has met the record first. In a new run, javac meets the module first.
restart
java> Fast.sum(new Fast.Pair(1, 2)) ==> 3
-- Fast.c --
struct Pair { int a; }; int sum(struct Pair p) { return p.a; }
