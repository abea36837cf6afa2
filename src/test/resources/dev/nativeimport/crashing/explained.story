# A crash is explained after the JVM's words, and again from its log. The property is the launcher's.
needs linux x86-64
$ java -Ddev.nativeimport.launcher=true -XX:ErrorFile=crash.log -jar @JAR@ run Main.java
exits 1
stdout has 'A fatal error has been detected'
2> nativeimport: Fast crashed with SIGFPE (arithmetic error) in quotient at @ROOT@/Fast.c:1.
2>   from divide at @ROOT@/Fast.c:1
2> Set isolate = true for Fast, and a crash becomes an exception.
$ nativeimport explain crash.log
> Fast crashed with SIGFPE (arithmetic error) in quotient at @ROOT@/Fast.c:1.
> ...isolate = true...
$ nativeimport explain notes.txt
exits 2
stderr has "neither a module's source nor the log"
$ nativeimport explain gone.log
exits 2
stderr has 'there is no file @ROOT@/gone.log'
write Fast 'a program that gcc made'
$ nativeimport explain Fast
stdout has 'is fresh'
write Fast.h ''
$ nativeimport explain Fast.h
stdout has 'Fast is'
$ nativeimport inspect Fast
stdout lacks 'sanitize ='
-- Fast.c --
static int quotient(int a, int b) { return a / b; } int divide(int a, int b) { return quotient(a, b); } int last(void) { return 0; }
-- Main.java --
void main() { Fast.divide(1, 0); }
-- notes.txt --
nothing
