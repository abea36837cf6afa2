# A flexible member reaches as far as what we allocated, and in C's memory as far as C says.
java> var list = Fast.List.allocate(arena, 3).count(3).items(new int[] {1, 2}).items(2, 4);
java> Fast.sum(list) + " " + list.items().byteSize() ==> "7 12"
java> list.items(3) ==> throws IndexOutOfBoundsException: List.items has no index 3: its length is 3
java> list.items(new int[4]) ==> throws IndexOutOfBoundsException: List.items has room for 3 elements, and not for 4
java> Fast.List.allocate(arena).items(0) ==> throws IndexOutOfBoundsException
java> Fast.squares(100).items(99) + " " + Fast.squares(1).items().byteSize() ==> "9801 0"
java> Fast.Note.allocate(arena, 4).text("abc").text() ==> "abc"
java> Fast.Note.allocate(arena, 4).text("abcd") ==> throws IndexOutOfBoundsException
java> Fast.Path.allocate(arena, 2).points().at(1).x(5).x() ==> 5
java> Fast.Path.allocate(arena, 2).points().at(2) ==> throws IndexOutOfBoundsException
java> Fast.old_style().name() ==> "longer than one"
java> Fast.Old.allocate(arena, 2).name("into the next") ==> throws IndexOutOfBoundsException: Old.name has 1 byte...
java> Fast.Old.allocate(arena, 2).name(1) ==> throws IndexOutOfBoundsException
-- Fast.c --
// nativeimport: typed = true
#include <stdlib.h>
#include <string.h>
typedef struct { int count, items[]; } List;
typedef struct { int size; char text[]; } Note;
typedef struct { int count; struct Point { int x, y; } points[]; } Path;
typedef struct { int size; char name[1]; } Old;
int sum(const List *l) { int s = 0; for (int i = 0; i < l->count; i++) s += l->items[i]; return s; }
List *squares(int n) { List *l = malloc(sizeof *l + n * sizeof(int)); for (int i = 0; i < n; i++) l->items[i] = i * i; return l; }
Old *old_style(void) { char *o = malloc(64); strcpy(o + sizeof(int), "longer than one"); return (Old *)o; }
