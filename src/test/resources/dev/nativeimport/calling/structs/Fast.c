typedef struct point { int x; double y; } Point;
typedef union { float f; unsigned u; } Word;
struct shape { Point corners[2]; struct { short id; }; union { int i; char c; }; const char *name; int grid[2][2]; };
struct node { struct node *next; int value; };
/* MinGW's gcc before 8 heeds only the pragma. */
#pragma pack(push, 1)
struct __attribute__((packed)) tight { char c; long long l; };
#pragma pack(pop)
struct wide { _Alignas(64) int i; };
struct bits { unsigned a : 3; int b : 5; _Bool c : 1; unsigned long long d : 40; };
struct odd { float f; int : 8; double d; };
struct tail { int n; int data[]; };
Point move(struct point p) { p.x++; p.y *= 2; return p; }
void bump(Point *p) { p->x++; }
Word flip(Word w) { w.u ^= 1u << 31; return w; }
struct shape same(struct shape s) { s.grid[1][0] += s.name[0] + s.id + s.i; s.name = "out"; return s; }
int total(const struct node *n) { return n ? n->value + total(n->next) : 0; }
struct tight t(int before, struct tight s) { s.l += before; return s; }
struct wide w(char before, struct wide s) { s.i += before; return s; }
struct bits b(struct bits s) { s.a++; s.b--; s.c = !s.c; s.d++; return s; }
double o(struct odd s) { return s.f + s.d; }
int last(struct tail *t) { return t->data[t->n - 1]; }
