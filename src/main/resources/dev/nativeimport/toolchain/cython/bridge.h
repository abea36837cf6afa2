/* What all of the C between Java and a Cython module shares. Bridge.java joins the parts, and docs/stored.md describes the
   bytes of a dynamic value. This is compiled with the user's -std, and gnu89 has no declarations in a `for`. */
#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>
#include <unistd.h>

static PyObject *module;

/* Each bound class as the module had it when it had run, or NULL. */
static const char *const class_names[] = {CLASS_NAMES NULL};
static PyObject *classes[sizeof class_names / sizeof *class_names];

/* What all libraries in the process share, through an attribute of `sys`. A new field takes from its room. */
static struct shared {
  /* JAVA_RUNS, or one of the later states. */
  int java;
  /* How many threads have begun to call Java, without being known to it. */
  int strangers;
  /* How many of Java's objects Python has. */
  volatile Py_ssize_t java_objects;
  /* Has a value on each thread that Java has called us on. */
  Py_tss_t known;
  char room[200];
} *shared;

enum { JAVA_RUNS, JAVA_IS_ENDING, JAVA_HAS_GONE };

/* Returns 0 if this thread may not call Java, and else what leave_java is to get. Once the JVM has stopped, a call by a
   thread that it does not know aborts the process; and we hear of the stop only afterwards. */
static int enter_java(void) {
  if (PyThread_tss_get(&shared->known)) return __atomic_load_n(&shared->java, __ATOMIC_SEQ_CST) != JAVA_HAS_GONE;
  __atomic_add_fetch(&shared->strangers, 1, __ATOMIC_SEQ_CST);
  if (__atomic_load_n(&shared->java, __ATOMIC_SEQ_CST) == JAVA_RUNS) return 2;
  __atomic_sub_fetch(&shared->strangers, 1, __ATOMIC_SEQ_CST);
  return 0;
}

static void leave_java(int entered) {
  if (entered == 2) __atomic_sub_fetch(&shared->strangers, 1, __ATOMIC_SEQ_CST);
}

/* One call of a shim. It holds Python's lock from `begin` to `finish`. */
struct call {
  struct nativeimport_reply *reply;
  PyGILState_STATE gil;
  /* The first view of each array that was copied in, and the arguments that go by name. Each is NULL until it has one. */
  PyObject *views, *keywords;
};

/* What a parameter wants of an array. `formats` has the letters of the elements that it can take, or none for any. */
struct wish {
  const char *place, *formats;
  int dimensions, numpy, fortran;
  /* Whether a byte[] is to be bytes. */
  int bytes;
};

/* A dynamic value has addresses and lengths as they lie in memory. */
typedef char needs_64_bits_little_endian[sizeof(void *) == 8 && PY_LITTLE_ENDIAN ? 1 : -1];

static PyObject *held(PyObject *object) {
  Py_XINCREF(object);
  return object;
}

static int64_t next_whole(char **at) {
  int64_t whole;
  memcpy(&whole, *at, 8);
  *at += 8;
  return whole;
}

static int32_t next_count(char **at) {
  int32_t count;
  memcpy(&count, *at, 4);
  *at += 4;
  return count;
}

static void fail(struct nativeimport_reply *reply, const char *message) {
  reply->nativeimport_data = strdup(message);
  reply->nativeimport_length = reply->nativeimport_data ? strlen(message) : 0;
  reply->nativeimport_failed = 1;
}

/* Returns a class with no reference of its own, or raises what Python would for its name. */
static PyObject *class_at(int number) {
  const char *name = class_names[number];
  PyObject *found;
  if (classes[number] || PyErr_Occurred()) return classes[number];
  for (found = held(module); found && *name; name += *name == '.') {
    PyObject *part = PyUnicode_FromStringAndSize(name, strcspn(name, "."));
    Py_SETREF(found, part ? PyObject_GetAttr(found, part) : NULL);
    Py_XDECREF(part);
    name += strcspn(name, ".");
  }
  return classes[number] = found;
}

/* Returns the number of the most derived bound class of an object, or -1. Unless `base` is -1, only that class and
   its descendants count. */
static int32_t class_of(PyObject *object, int base) {
  PyObject *lineage = Py_TYPE(object)->tp_mro;
  Py_ssize_t i;
  int32_t number;
  for (i = 0; lineage && i < PyTuple_GET_SIZE(lineage); i++) {
    for (number = 0; class_names[number]; number++) {
      if (classes[number] != PyTuple_GET_ITEM(lineage, i)) continue;
      if (base < 0 || !classes[base] || PyType_IsSubtype((PyTypeObject *)classes[number], (PyTypeObject *)classes[base])) return number;
    }
  }
  return -1;
}
