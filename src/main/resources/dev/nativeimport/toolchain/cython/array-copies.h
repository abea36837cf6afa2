/* The memory in which Python sees Java's arrays. They are copies of their own, since Python may keep one beyond the
   call. As in Copies.java, each is followed by a marked margin, and then by a guard. All here runs under Python's lock. */
#include <sys/mman.h>

#ifdef __SANITIZE_ADDRESS__
#define COPY_SANITIZED 1
#elif defined __has_feature
#define COPY_SANITIZED __has_feature(address_sanitizer)
#else
#define COPY_SANITIZED 0
#endif

/* A process may have only so many mappings, so once Python keeps COPY_MOST_GUARDED copies the rest come from the heap. */
enum { COPY_MOST_GUARDED = COPY_SANITIZED ? 0 : 256 };

enum { COPY_MARGIN = COPY_SANITIZED ? 0 : 4096, COPY_MARK = 0xa5, COPY_GRAIN = 64 << 10, COPY_GUARD = 1 << 20 };

/* New pages cost more than the copying does. */
enum { COPY_SPARES = 4, COPY_LARGEST_SPARE = 16 << 20 };

/* `room` is 0 for memory from the heap. */
struct pages {
  unsigned char *start;
  size_t room;
};

struct array_copy {
  PyObject_HEAD
  struct pages pages;
  size_t size;
  /* The first byte of the margin. It is a zero after bytes that lack an end, which may be taken for a string. */
  unsigned char after;
};

static struct pages spares[COPY_SPARES];
static unsigned guarded, evictions;

static struct pages map_pages(size_t room) {
  struct pages pages = {NULL, 0};
  void *start;
  int i;
  for (i = 0; i < COPY_SPARES; i++) {
    if (spares[i].room >= room && spares[i].room <= 4 * room) {
      pages = spares[i];
      spares[i].room = 0;
      return pages;
    }
  }
  start = mmap(NULL, room + COPY_GUARD, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) return pages;
  if (mprotect(start, room, PROT_READ | PROT_WRITE)) return munmap(start, room + COPY_GUARD), pages;
  pages.start = start;
  pages.room = room;
  return pages;
}

static void give_back(struct pages pages) {
  struct pages dropped = pages;
  if (pages.room <= COPY_LARGEST_SPARE) {
    unsigned slot = 0;
    while (slot < COPY_SPARES && spares[slot].room) slot++;
    if (slot == COPY_SPARES) slot = evictions++ % COPY_SPARES;
    dropped = spares[slot];
    spares[slot] = pages;
  }
  if (dropped.room) munmap(dropped.start, dropped.room + COPY_GUARD);
}

static void end_copy(PyObject *self) {
  struct pages pages = ((struct array_copy *)self)->pages;
  if (pages.room) guarded--, give_back(pages); else free(pages.start);
  PyObject_Free(self);
}

static PyTypeObject copy_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "nativeimport.ArrayCopy",
    .tp_basicsize = sizeof(struct array_copy),
    .tp_dealloc = end_copy,
    .tp_flags = Py_TPFLAGS_DEFAULT,
};

static PyObject *new_copy(const char *data, size_t size, int of_bytes) {
  struct pages pages = {NULL, 0};
  struct array_copy *copy = PyType_Ready(&copy_type) ? NULL : PyObject_New(struct array_copy, &copy_type);
  if (!copy) return NULL;
  if (guarded + 1 <= COPY_MOST_GUARDED) pages = map_pages((size + COPY_MARGIN + COPY_GRAIN - 1) / COPY_GRAIN * COPY_GRAIN);
  if (pages.room) guarded++; else pages.start = malloc(size + COPY_MARGIN);
  copy->pages = pages;
  copy->size = size;
  if (!pages.start) {
    Py_DECREF(copy);
    return PyErr_NoMemory();
  }
  memcpy(pages.start, data, size);
  memset(pages.start + size, COPY_MARK, COPY_MARGIN);
  copy->after = of_bytes && (!size || data[size - 1]) ? 0 : COPY_MARK;
  if (!COPY_SANITIZED) pages.start[size] = copy->after;
  return (PyObject *)copy;
}

static int is_intact(struct array_copy *copy) {
  const unsigned char *margin = copy->pages.start + copy->size;
  return COPY_SANITIZED || (margin[0] == copy->after && margin[1] == COPY_MARK && !memcmp(margin + 1, margin + 2, COPY_MARGIN - 2 * !COPY_SANITIZED));
}
