# A pointer's typedef whose name only ends as va_list does is an ordinary pointer.
java> Fast.empty(MemorySegment.NULL) ==> 1
-- Fast.c --
typedef struct node *java_list;
int empty(java_list list) { return !list; }
