/* A Java object in Python's hands: a callable, an exception on its way, or a segment that a buffer lies in. */
enum { JAVA_CALL, JAVA_RETAIN, JAVA_RELEASE };

#define JAVA_TYPE_NAME "nativeimport.JavaObject"
#define JAVA_CAUSE "_java_exception"

/* Each library has a type of its own, and knows those of the others by their name. */
struct java_object {
  PyObject_HEAD
  void (*errand)(int64_t number, int64_t kind, void *address);
  int64_t number;
};

static void run_errand(PyObject *self, int kind, void *address) {
  int entered = enter_java();
  if (entered) ((struct java_object *)self)->errand(((struct java_object *)self)->number, kind, address);
  leave_java(entered);
}

static void end_java_object(PyObject *self) {
  run_errand(self, JAVA_RELEASE, NULL);
  shared->java_objects--;
  PyObject_Free(self);
}

/* Java is given a list that holds the arguments. It adds the result, or a message and its exception. */
static PyObject *call_java(PyObject *self, PyObject *arguments, PyObject *keywords) {
  PyObject *list, *result = NULL, *error;
  if (keywords && PyDict_GET_SIZE(keywords)) return PyErr_Format(PyExc_TypeError, "a Java function takes no keyword arguments");
  if (!(list = Py_BuildValue("[O]", arguments))) return NULL;
  Py_BEGIN_ALLOW_THREADS
  run_errand(self, JAVA_CALL, list);
  Py_END_ALLOW_THREADS
  if (PyList_GET_SIZE(list) == 1 && __atomic_load_n(&shared->java, __ATOMIC_SEQ_CST) != JAVA_RUNS) {
    /* This ends a thread in silence. */
    PyErr_SetString(PyExc_SystemExit, "the JVM is ending");
  } else if (PyList_GET_SIZE(list) == 1) {
    PyErr_SetString(PyExc_RuntimeError, "the Java function did not answer: its class loader has gone, or the stack is full");
  } else if (PyList_GET_SIZE(list) == 2) {
    result = held(PyList_GET_ITEM(list, 1));
  } else if ((error = PyObject_CallOneArg(PyExc_RuntimeError, PyList_GET_ITEM(list, PyList_GET_SIZE(list) - 2)))) {
    if (!PyObject_SetAttrString(error, JAVA_CAUSE, PyList_GET_ITEM(list, PyList_GET_SIZE(list) - 1))) PyErr_SetObject(PyExc_RuntimeError, error);
    Py_DECREF(error);
  }
  Py_DECREF(list);
  return result;
}

static int is_java_object(PyObject *object) {
  return !strcmp(Py_TYPE(object)->tp_name, JAVA_TYPE_NAME);
}

/* Java gives one lambda one number, for as long as Python has it. */
static PyObject *compare_java(PyObject *self, PyObject *other, int how) {
  if (!is_java_object(other) || (how != Py_EQ && how != Py_NE)) Py_RETURN_NOTIMPLEMENTED;
  return PyBool_FromLong((((struct java_object *)self)->number == ((struct java_object *)other)->number) == (how == Py_EQ));
}

static Py_hash_t hash_java(PyObject *self) {
  return ((struct java_object *)self)->number;
}

static PyObject *name_java(PyObject *self, void *unused) {
  return PyUnicode_FromString("<lambda>");
}

static PyGetSetDef java_attributes[] = {{"__name__", name_java}, {"__qualname__", name_java}, {NULL}};
static PyTypeObject java_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = JAVA_TYPE_NAME,
    .tp_basicsize = sizeof(struct java_object),
    .tp_dealloc = end_java_object,
    .tp_call = call_java,
    .tp_richcompare = compare_java,
    .tp_hash = hash_java,
    .tp_getset = java_attributes,
    .tp_flags = Py_TPFLAGS_DEFAULT,
};

static PyObject *next_java_object(char **at) {
  struct java_object *object = PyType_Ready(&java_type) ? NULL : PyObject_New(struct java_object, &java_type);
  if (!object) return NULL;
  object->errand = (void (*)(int64_t, int64_t, void *))next_whole(at);
  object->number = next_whole(at);
  shared->java_objects++;
  run_errand((PyObject *)object, JAVA_RETAIN, NULL);
  return (PyObject *)object;
}

/* If a Python exception stands for one of Java's, has the failed reply hold that. */
static void name_java_cause(struct nativeimport_reply *reply, PyObject *error) {
  PyObject *cause = error && Py_TYPE(error) == (PyTypeObject *)PyExc_RuntimeError ? PyObject_GetAttrString(error, JAVA_CAUSE) : NULL;
  if (cause && is_java_object(cause)) {
    run_errand(cause, JAVA_RETAIN, NULL);
    reply->nativeimport_failed = ((struct java_object *)cause)->number;
  }
  Py_XDECREF(cause);
}
