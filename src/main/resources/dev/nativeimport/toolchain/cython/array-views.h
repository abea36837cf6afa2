/* Gives a copy of an array, or a segment's own memory, the shape and the elements that a parameter wants. */
enum { VIEW_MOST_DIMENSIONS = 32 };

struct array_view {
  PyObject_HEAD
  /* An array_copy, or the Java object that keeps a segment. */
  PyObject *owner;
  Py_buffer whole;
  Py_ssize_t shape[VIEW_MOST_DIMENSIONS], strides[VIEW_MOST_DIMENSIONS];
  char format[2];
  /* For the first view of a copy, during its call: where Java has the elements, and any flag to set if they change. */
  char *origin, *changed;
  /* The first parameter that may write to it, or NULL. */
  const char *writer;
};

static void end_view(PyObject *self) {
  Py_XDECREF(((struct array_view *)self)->owner);
  PyObject_Free(self);
}

/* Python sees a memoryview of this, which answers the requests for less. */
static int lend_view(PyObject *self, Py_buffer *view, int flags) {
  Py_buffer *whole = &((struct array_view *)self)->whole;
  if ((flags & PyBUF_FULL_RO) != PyBUF_FULL_RO || ((flags & PyBUF_WRITABLE) && whole->readonly)) {
    return PyBuffer_FillInfo(view, self, whole->buf, whole->len, whole->readonly, flags);
  }
  *view = *whole;
  view->obj = held(self);
  return 0;
}

static PyBufferProcs view_buffer = {.bf_getbuffer = lend_view};
static PyTypeObject view_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "nativeimport.ArrayView",
    .tp_basicsize = sizeof(struct array_view),
    .tp_dealloc = end_view,
    .tp_as_buffer = &view_buffer,
    .tp_flags = Py_TPFLAGS_DEFAULT,
};

static int size_of_format(char format) {
  return strchr("?bB", format) ? 1 : strchr("hH", format) ? 2 : strchr("iIf", format) ? 4 : 8;
}

/* Java's integers serve for either sign. An array that fits none of the formats keeps its own, and Cython refuses it. */
static char fitting_format(char own, const char *formats) {
  if (strchr(formats, own) || own == '?') return own;
  for (; *formats; formats++) {
    if (size_of_format(*formats) == size_of_format(own) && !strchr("fd", *formats) && !strchr("fd", own)) return *formats;
  }
  return own;
}

/* Returns a view of one dimension with no memory yet. */
static struct array_view *new_view(char format, Py_ssize_t size) {
  struct array_view *view = PyType_Ready(&view_type) ? NULL : PyObject_New(struct array_view, &view_type);
  if (!view) return NULL;
  memset(&view->owner, 0, sizeof *view - offsetof(struct array_view, owner));
  /* NumPy tells the two kinds of 64 bits apart, and its usual one is the first. */
  view->format[0] = SIZEOF_LONG == 8 && (format == 'q' || format == 'Q') ? format - 'q' + 'l' : format;
  view->whole.format = view->format;
  view->whole.itemsize = view->strides[0] = size_of_format(format);
  view->whole.len = size;
  view->whole.ndim = 1;
  view->whole.shape = view->shape;
  view->whole.strides = view->strides;
  view->shape[0] = size / view->whole.itemsize;
  return view;
}

static void lay_out(struct array_view *view, int fortran) {
  Py_ssize_t stride = view->whole.itemsize;
  int i;
  for (i = 0; i < view->whole.ndim; i++) {
    int axis = fortran ? i : view->whole.ndim - 1 - i;
    view->strides[axis] = stride;
    stride *= view->shape[axis];
  }
}

static int copy_into(struct call *call, struct array_view *view, char *origin) {
  if (!(view->owner = new_copy(origin, view->whole.len, view->whole.itemsize == 1))) return -1;
  view->whole.buf = ((struct array_copy *)view->owner)->pages.start;
  view->origin = origin;
  if (!PyBuffer_IsContiguous(&view->whole, 'C') && PyBuffer_FromContiguous(&view->whole, origin, view->whole.len, 'C')) return -1;
  return !call->views && !(call->views = PyList_New(0)) ? -1 : PyList_Append(call->views, (PyObject *)view);
}

static void share(struct array_view *view, struct array_view *first) {
  view->owner = held(first->owner);
  view->whole.buf = first->whole.buf;
  memcpy(view->strides, first->strides, sizeof view->strides);
}

/* Gives up a value for NumPy's array of it. */
static PyObject *as_ndarray(PyObject *value) {
  PyObject *library = value ? PyImport_ImportModule("numpy") : NULL;
  if (value) Py_SETREF(value, library ? PyObject_CallMethod(library, "asarray", "(O)", value) : NULL);
  Py_XDECREF(library);
  return value;
}

/* Gives up the view for what Python is to see of it. */
static PyObject *show(struct array_view *view) {
  PyObject *shown = PyErr_Occurred() ? NULL : PyMemoryView_FromObject((PyObject *)view);
  Py_DECREF(view);
  return shown;
}

/* For a flat view, which Java has copied already. One array in two places has one address. */
static PyObject *from_array(struct call *call, struct nativeimport_slice *slice, char format, const char *writer) {
  struct array_view *view, *first = NULL;
  Py_ssize_t i;
  if (!slice) return held(Py_None);
  if (PyErr_Occurred() || !(view = new_view(format, slice->nativeimport_length * size_of_format(format)))) return NULL;
  for (i = 0; call->views && i < PyList_GET_SIZE(call->views); i++) {
    struct array_view *other = (struct array_view *)PyList_GET_ITEM(call->views, i);
    if (other->origin == slice->nativeimport_data && other->whole.len == view->whole.len) first = other;
  }
  if (first) share(view, first); else copy_into(call, first = view, slice->nativeimport_data);
  first->writer = first->writer ? first->writer : writer;
  return show(view);
}

/* Java numbers only the copies that lie within dynamic values. */
static struct array_view *numbered_copy(struct call *call, int32_t number) {
  Py_ssize_t i;
  for (i = 0;; i++) {
    struct array_view *view = (struct array_view *)PyList_GET_ITEM(call->views, i);
    if (view->changed && !number--) return view;
  }
}

/* A bare segment has neither elements nor a shape. `hint` is the element of the array that it lies in, or 0. Only
   bytes may stand for anything. */
static char format_of_bare(const struct wish *wish, char hint, int64_t size) {
  char format = strlen(wish->formats) == 1 && (!hint || hint == 'b') ? *wish->formats : hint ? fitting_format(hint, wish->formats) : *wish->formats || wish->numpy ? 0 : 'B';
  if (!format || wish->dimensions > 1) {
    PyErr_Format(PyExc_TypeError, "%s: a segment does not tell its %s. Pass PythonObject.buffer(segment, element, shape...).", wish->place,
                 format ? "shape" : "elements");
  } else if (size % size_of_format(format)) {
    PyErr_Format(PyExc_ValueError, "%s: a segment of %zd bytes holds no whole number of elements of %d", wish->place, (Py_ssize_t)size,
                 size_of_format(format));
  }
  return format;
}

static PyObject *next_buffer(struct call *call, char **at, const struct wish *wish) {
  char source = (*at)[0], read_only = (*at)[1] & 1, numpy = (*at)[1] & 2, element = (*at)[2], dimensions = (*at)[3], format;
  int64_t size = (*at += 4, next_whole(at));
  struct array_view *view;
  PyObject *shown;
  int i;
  format = dimensions ? fitting_format(element, wish->formats) : format_of_bare(wish, element, size);
  if (PyErr_Occurred() || !(view = new_view(format, size))) return NULL;
  view->whole.readonly = read_only;
  view->whole.ndim = dimensions ? dimensions : 1;
  for (i = 0; i < dimensions; i++) view->shape[i] = next_whole(at);
  lay_out(view, wish->fortran && source != 'm');
  if (source == 'c') {
    view->changed = *at;
    view->writer = read_only ? NULL : wish->place;
    copy_into(call, view, *at + 1);
    *at += 1 + size;
  } else if (source == 'r') {
    share(view, numbered_copy(call, next_count(at)));
  } else {
    view->whole.buf = (void *)next_whole(at);
    ++*at;
    view->owner = next_java_object(at);
    if (view->owner && (uintptr_t)view->whole.buf % view->whole.itemsize) {
      PyErr_Format(PyExc_ValueError, "%s: the segment is not aligned for elements of %zd bytes", wish->place, view->whole.itemsize);
    }
  }
  shown = show(view);
  if (shown && wish->bytes && !numpy && element == 'b' && dimensions == 1 && source != 'm') {
    Py_SETREF(shown, PyBytes_FromObject(shown));
    return shown;
  }
  return numpy || wish->numpy ? as_ndarray(shown) : shown;
}

/* Copies back what was written; or if a margin was, fails the call in place of its result or its exception and returns 1. */
static int take_back(struct call *call) {
  Py_ssize_t i, count = PyList_GET_SIZE(call->views);
  char message[1000];
  for (i = 0; i < count; i++) {
    struct array_view *view = (struct array_view *)PyList_GET_ITEM(call->views, i);
    if (!view->writer || is_intact((struct array_copy *)view->owner)) continue;
    PyErr_Clear();
    PyOS_snprintf(message, sizeof message,
                  "%s: native code wrote past the end of its %zd byte%s, so nothing was copied back. Pass a longer array, or a smaller length.",
                  view->writer, view->whole.len, view->whole.len == 1 ? "" : "s");
    fail(call->reply, message);
    return 1;
  }
  for (i = 0; i < count; i++) {
    struct array_view *view = (struct array_view *)PyList_GET_ITEM(call->views, i);
    if (!view->writer || (view->changed && PyBuffer_IsContiguous(&view->whole, 'C') && !memcmp(view->origin, view->whole.buf, view->whole.len))) continue;
    PyBuffer_ToContiguous(view->origin, &view->whole, view->whole.len, 'C');
    if (view->changed) *view->changed = 1;
  }
  return 0;
}
