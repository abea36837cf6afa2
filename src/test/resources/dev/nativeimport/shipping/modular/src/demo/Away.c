// nativeimport: isolate = true
typedef struct { int n; } Box;
int twice(Box box) { return 2 * box.n; }
