# Ptrs, macros and owned results work from a bundle, and from its sources.
$ nativeimport package --path src src/Main.java -o app.jar
stderr has app.jar
remove src
$ java -jar app.jar
> 6 1
$ java -Dnativeimport.mode=source -jar app.jar
> 6 1
-- src/Fast.c --
// nativeimport: typed = true
// nativeimport: macros = ["int DOUBLE(Box *box)"]
// nativeimport: owned = { box_new = "box_free" }
#include <stdlib.h>
typedef struct { int size; } Box;
#define DOUBLE(box) (2 * (box)->size)
int freed;
Box *box_new(void) { return malloc(sizeof(Box)); }
void box_free(Box *box) { freed++; free(box); }
-- src/Main.java --
void main() {
    try (var box = Fast.box_new()) {
        IO.print(Fast.DOUBLE(box.size(3)));
    }
    IO.println(" " + Fast.freed());
}
