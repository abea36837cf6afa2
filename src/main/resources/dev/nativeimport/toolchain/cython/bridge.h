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
};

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

/* Returns the number of the most derived bound class of an object, or -1. */
static int32_t class_of(PyObject *object) {
  PyObject *lineage = Py_TYPE(object)->tp_mro;
  Py_ssize_t i;
  int32_t number;
  for (i = 0; lineage && i < PyTuple_GET_SIZE(lineage); i++) {
    for (number = 0; class_names[number]; number++) {
      if (classes[number] == PyTuple_GET_ITEM(lineage, i)) return number;
    }
  }
  return -1;
}
