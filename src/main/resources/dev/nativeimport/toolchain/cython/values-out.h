/* From Python's objects to the bytes of a dynamic value. What cannot be copied goes as a reference. */
enum { OUTPUT_DEEPEST = 190 };

struct output {
  char *bytes;
  size_t length, room;
  /* Whether an object of a bound class is never copied, and a buffer is an array. */
  int typed;
  /* Whether a buffer of bools is one of bytes. */
  int numbers;
  /* The class that the outermost value is declared to have, or -1. */
  int declared;
  /* Those that go as references, or NULL. Java owns them once all has been written. */
  PyObject *objects;
};

/* With no `bytes` it only makes room. */
static int put(struct output *out, const void *bytes, size_t length) {
  if (out->length + length > out->room) {
    size_t room = 2 * out->length + length + 64;
    char *larger = out->length + length > INT32_MAX - 64 ? NULL : realloc(out->bytes, room);
    if (!larger) return PyErr_NoMemory(), -1;
    out->bytes = larger;
    out->room = room;
  }
  if (bytes) memcpy(out->bytes + out->length, bytes, length);
  out->length += length;
  return 0;
}

static int put_counted(struct output *out, char tag, const char *bytes, Py_ssize_t length) {
  int32_t count = length;
  return put(out, &tag, 1) || put(out, &count, 4) || (bytes && put(out, bytes, length));
}

static int put_text(struct output *out, char tag, PyObject *text) {
  Py_ssize_t length;
  const char *bytes = text ? PyUnicode_AsUTF8AndSize(text, &length) : NULL;
  return !bytes || put_counted(out, tag, bytes, length);
}

static int put_object(struct output *out, PyObject *value) {
  int32_t number = class_of(value, out->length ? -1 : out->declared);
  if (!out->objects && !(out->objects = PyList_New(0))) return -1;
  return PyList_Append(out->objects, value) || put(out, "O", 1) || put(out, &value, 8) || put(out, &number, 4);
}

/* Returns the letter of the Java primitive with the same bits as a buffer's elements, or 0. */
static char java_format(Py_buffer *buffer) {
  const char *format = buffer->format + (*buffer->format && strchr("@=<", *buffer->format));
  if (!*format || format[1] || buffer->itemsize > 8) return 0;
  return strchr("?fd", *format) ? *format : strchr("cbBhHiIlLqQnN", *format) ? "\0bh\0i\0\0\0q"[buffer->itemsize] : 0;
}

static int put_array(struct output *out, Py_buffer *buffer) {
  char head[] = {'A', out->numbers && java_format(buffer) == '?' ? 'b' : java_format(buffer), buffer->ndim};
  return put(out, head, 3) || put(out, buffer->shape, 8 * buffer->ndim) || put(out, NULL, buffer->len) ||
         PyBuffer_ToContiguous(out->bytes + out->length - buffer->len, buffer, buffer->len, 'C');
}

static int encode(struct output *out, PyObject *value, int depth);

/* These lend the bytes of a number without its unit. */
static int is_numpy_time(PyObject *value) {
  return !strcmp(Py_TYPE(value)->tp_name, "numpy.datetime64") || !strcmp(Py_TYPE(value)->tp_name, "numpy.timedelta64");
}

static int put_buffer(struct output *out, PyObject *value, int depth) {
  PyObject *view = is_numpy_time(value) ? NULL : PyMemoryView_FromObject(value), *list = NULL;
  Py_buffer *buffer = view ? PyMemoryView_GET_BUFFER(view) : NULL;
  int failed;
  if (buffer && out->typed && buffer->ndim > 0 && buffer->ndim <= VIEW_MOST_DIMENSIONS && java_format(buffer)) {
    failed = put_array(out, buffer);
  } else if (view && (list = PyObject_CallMethod(view, "tolist", NULL))) {
    failed = encode(out, list, depth + 1);
  } else {
    PyErr_Clear();
    failed = put_object(out, value);
  }
  Py_XDECREF(list);
  Py_XDECREF(view);
  return failed;
}

static int put_collection(struct output *out, PyObject *value, int depth) {
  int pairs = PyDict_Check(value);
  PyObject *items = pairs ? PyDict_Items(value) : PySequence_List(value);
  int failed = !items || put_counted(out, pairs ? 'D' : PyList_Check(value) ? 'L' : 'U', NULL, PyList_GET_SIZE(items) << pairs);
  Py_ssize_t i;
  for (i = 0; !failed && i < PyList_GET_SIZE(items); i++) {
    PyObject *item = PyList_GET_ITEM(items, i);
    failed = pairs ? encode(out, PyTuple_GET_ITEM(item, 0), depth + 1) || encode(out, PyTuple_GET_ITEM(item, 1), depth + 1) : encode(out, item, depth + 1);
  }
  Py_XDECREF(items);
  return failed;
}

static int put_whole(struct output *out, PyObject *value) {
  int overflow, failed;
  int64_t whole = PyLong_AsLongLongAndOverflow(value, &overflow);
  PyObject *digits = overflow ? PyNumber_ToBase(value, 16) : NULL;
  failed = overflow ? put_text(out, 'I', digits) : put(out, "l", 1) || put(out, &whole, 8);
  Py_XDECREF(digits);
  return failed;
}

static int encode(struct output *out, PyObject *value, int depth) {
  if (depth > OUTPUT_DEEPEST) return -1;
  if (value == Py_None || PyBool_Check(value)) return put(out, value == Py_None ? "N" : value == Py_True ? "T" : "F", 1);
  if (out->typed && !PyFloat_CheckExact(value) && !PyLong_CheckExact(value) && !PyUnicode_CheckExact(value) && class_of(value, -1) >= 0) {
    return put_object(out, value);
  }
  if (PyUnicode_Check(value)) return PyUnicode_AsUTF8(value) ? put_text(out, 'u', value) : (PyErr_Clear(), put_object(out, value));
  if (PyBytes_Check(value)) return put_counted(out, 'y', PyBytes_AS_STRING(value), PyBytes_GET_SIZE(value));
  if (PyLong_Check(value)) return put_whole(out, value);
  if (PyFloat_Check(value)) return put(out, "d", 1) || put(out, &(double){PyFloat_AS_DOUBLE(value)}, 8);
  if (PyByteArray_Check(value)) return put_counted(out, 'y', PyByteArray_AS_STRING(value), PyByteArray_GET_SIZE(value));
  if (PyList_Check(value) || PyTuple_Check(value) || PyDict_Check(value)) return put_collection(out, value, depth);
  return PyObject_CheckBuffer(value) ? put_buffer(out, value, depth) : put_object(out, value);
}

/* How a result is to cross. */
enum spelling { AS_COPY, AS_TYPED, AS_NUMBERS, AS_REFERENCE };

static void to_dynamic(struct call *call, PyObject *value, enum spelling spelling, int declared) {
  struct output out = {NULL, 0, 0, spelling != AS_COPY, spelling == AS_NUMBERS, declared, NULL};
  Py_ssize_t i;
  if (!value) return;
  /* What contains itself, or is too deep or too large, has no copy. */
  if (spelling == AS_REFERENCE || encode(&out, value, 0)) {
    PyErr_Clear();
    Py_CLEAR(out.objects);
    out.length = 0;
    put_object(&out, value);
  }
  if (PyErr_Occurred()) {
    free(out.bytes);
  } else {
    for (i = 0; out.objects && i < PyList_GET_SIZE(out.objects); i++) Py_INCREF(PyList_GET_ITEM(out.objects, i));
    call->reply->nativeimport_data = out.bytes;
    call->reply->nativeimport_length = out.length;
  }
  Py_XDECREF(out.objects);
}
