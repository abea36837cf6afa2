/*
 * The hooks of -finstrument-functions. Each thread keeps a tree of its call paths, so the hooks take no lock, and the
 * time between two hooks goes to the function that was running. Profiler.java reads the trees.
 */
#undef _GNU_SOURCE
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdlib.h>
#include <time.h>

/* Past either of these, a function that is on the stack already is not given another node. */
#define DEEPEST 200
#define MOST_NODES 100000

struct node {
  char *function;
  struct node *parent, *older;
  struct edge *edges;
  __INT64_TYPE__ depth, calls, ticks, calls_made;
};

struct edge {
  char *function;
  struct node *node;
  struct edge *next;
};

struct thread {
  struct node root, **stack, **top, **limit;
  __INT64_TYPE__ last, nodes;
};

static __thread struct thread *this_thread;
static struct node *newest;

static __INT64_TYPE__ nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000L + now.tv_nsec;
}

static __inline__ __INT64_TYPE__ ticks(void) {
#ifdef __x86_64__
  return __builtin_ia32_rdtsc();
#else
  return nanoseconds();
#endif
}

static void *zeroed(size_t size) {
  void *memory = calloc(1, size);
  if (!memory) abort();
  return memory;
}

static __attribute__((noinline)) struct thread *with_room(struct thread *thread) {
  __INT64_TYPE__ depth = thread ? thread->top - thread->stack : 0, room = 2 * depth + 64;
  if (!thread) this_thread = thread = zeroed(sizeof *thread);
  thread->stack = realloc(thread->stack, room * sizeof *thread->stack);
  if (!thread->stack) abort();
  thread->stack[0] = &thread->root;
  thread->top = thread->stack + depth;
  thread->limit = thread->stack + room - 1;
  return thread;
}

static __attribute__((noinline)) struct edge *new_edge(struct thread *thread, struct node *caller, char *function) {
  struct edge *edge = zeroed(sizeof *edge);
  struct node *node = caller;
  int full = caller->depth >= DEEPEST || thread->nodes >= MOST_NODES;
  while (full && node && node->function != function) node = node->parent;
  if (!node || node->function != function) {
    node = zeroed(sizeof *node);
    node->function = function;
    node->parent = caller;
    node->depth = caller->depth + 1;
    thread->nodes++;
    node->older = newest;
    while (!__atomic_compare_exchange_n(&newest, &node->older, node, 1, __ATOMIC_RELEASE, __ATOMIC_RELAXED)) {}
  }
  edge->function = function;
  edge->node = node;
  edge->next = caller->edges;
  return caller->edges = edge;
}

__attribute__((noinline, visibility("hidden"))) void __cyg_profile_func_enter(void *function, void *site) {
  struct thread *thread = this_thread;
  struct node *caller;
  struct edge *edge;
  __INT64_TYPE__ now;
  if (!thread || thread->top == thread->limit) thread = with_room(thread);
  caller = *thread->top;
  for (edge = caller->edges; edge && edge->function != function;) edge = edge->next;
  if (!edge) edge = new_edge(thread, caller, function);
  *++thread->top = edge->node;
  edge->node->calls++;
  caller->calls_made++;
  now = ticks();
  caller->ticks += now - thread->last;
  thread->last = now;
}

__attribute__((noinline, visibility("hidden"))) void __cyg_profile_func_exit(void *function, void *site) {
  __INT64_TYPE__ now = ticks();
  struct thread *thread = this_thread;
  if (!thread) return;
  (*thread->top)->ticks += now - thread->last;
  thread->last = now;
  /* A longjmp or an exception may have skipped some exits. */
  while (thread->top > thread->stack && (*thread->top--)->function != function) {}
}

/* Writes six numbers for each node, newest first, if there is room for all. Returns how many that takes. */
__INT64_TYPE__ nativeimport_profile_nodes(__INT64_TYPE__ *out, __INT64_TYPE__ room) {
  Dl_info library;
  struct node *node;
  __INT64_TYPE__ count = 0;
  dladdr((void *)nativeimport_profile_nodes, &library);
  for (node = __atomic_load_n(&newest, __ATOMIC_ACQUIRE); node; node = node->older, count += 6) {
    if (count + 6 <= room) {
      out[count] = (__INT64_TYPE__)node;
      out[count + 1] = (__INT64_TYPE__)node->parent;
      out[count + 2] = node->function == (char *)zeroed ? -1 : node->function - (char *)library.dli_fbase;
      out[count + 3] = node->calls;
      out[count + 4] = node->ticks;
      out[count + 5] = node->calls_made;
    }
  }
  return count;
}

/* Measures the hooks: nanoseconds in a tick, then the ticks that one call adds to itself and to its caller. */
void nativeimport_profile_overhead(double *out) {
  struct thread *real = this_thread, *trial = with_room(NULL);
  __INT64_TYPE__ began = nanoseconds(), first = ticks(), calls = 20000, round, i;
  struct node *callee = new_edge(trial, &trial->root, (char *)zeroed)->node;
  for (round = 0; round < 9; round++) {
    callee->ticks = trial->root.ticks = 0;
    trial->last = ticks();
    for (i = 0; i < calls; i++) {
      __cyg_profile_func_enter((void *)zeroed, NULL);
      __cyg_profile_func_exit((void *)zeroed, NULL);
    }
    if (round == 0 || callee->ticks + trial->root.ticks < (out[1] + out[2]) * calls) {
      out[1] = (double)callee->ticks / calls;
      out[2] = (double)trial->root.ticks / calls;
    }
  }
  out[0] = (double)(nanoseconds() - began) / (ticks() - first);
  this_thread = real;
}
