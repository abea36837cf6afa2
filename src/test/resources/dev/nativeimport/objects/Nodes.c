/* Shims as a toolchain would write them for a class Node. OwnershipTest describes them. */
#include <stdlib.h>

typedef struct node { long long value; struct node *part, *peer; } node;
static node shared = {9};
static int ended;

int endings(void *reply) { return __atomic_load_n(&ended, __ATOMIC_SEQ_CST); }
node *make(void *reply, int value) {
  node *made = calloc(2, sizeof *made);
  made->value = value;
  made->part = made + 1;
  return made;
}
void end(void *reply, node *self) { __atomic_add_fetch(&ended, 1, __ATOMIC_SEQ_CST); free(self); }
long long value(void *reply, node *self) { return self->value; }
node *part(void *reply, node *self) { return self->part; }
node *global(void *reply) { return &shared; }
void watch(void *reply, node *self, node *other) { self->peer = other; }
void absorb(void *reply, node *self, node *other, unsigned char times) { self->value += times * other->value; end(reply, other); }
void take(void *reply, node *self, node *other) { self->value += other->value & 1; }
void finish(void *reply, node *self, void (*first)(void)) { first(); end(reply, self); }
void bump(void *reply, node *self, void (*meanwhile)(void)) {
  long long before = self->value;
  meanwhile();
  self->value = before + 1;
}
