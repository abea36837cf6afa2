/* From the bytes of a dynamic value to Python's objects. */
static PyObject *decode(struct call *call, char **at, const struct wish *wish);

/* Notes an argument that goes by its name. In its place stands the dictionary of those, which `invoke` takes out. */
static PyObject *next_keyword(struct call *call, char **at, const struct wish *wish) {
  struct wish plain = {wish->place, ""};
  PyObject *name = decode(call, at, &plain), *value = name ? decode(call, at, &plain) : NULL;
  if (value && (call->keywords || (call->keywords = PyDict_New()))) {
    if (PyDict_Contains(call->keywords, name)) PyErr_Format(PyExc_TypeError, "keyword argument repeated: %U", name);
    else PyDict_SetItem(call->keywords, name, value);
  }
  Py_XDECREF(name);
  Py_XDECREF(value);
  return PyErr_Occurred() ? NULL : held(call->keywords);
}

/* A tuple that Java got as a list may come back as a key. */
static PyObject *as_key(PyObject *key) {
  return PyList_Check(key) ? PyList_AsTuple(key) : held(key);
}

static PyObject *next_collection(struct call *call, char **at, char tag, const struct wish *wish) {
  struct wish plain = {wish->place, ""};
  int32_t length = next_count(at), i;
  PyObject *items = PyList_New(length), *value;
  for (i = 0; items && i < length; i++) {
    PyObject *item = decode(call, at, &plain);
    if (item) PyList_SET_ITEM(items, i, item); else Py_CLEAR(items);
  }
  if (!items || tag == 'L') return items;
  value = tag == 't' ? PyList_AsTuple(items) : tag == 'S' ? PySet_New(NULL) : PyDict_New();
  for (i = 0; value && tag != 't' && i < length; i += tag == 'D' ? 2 : 1) {
    PyObject *key = as_key(PyList_GET_ITEM(items, i));
    if (!key || (tag == 'S' ? PySet_Add(value, key) : PyDict_SetItem(value, key, PyList_GET_ITEM(items, i + 1))) < 0) Py_CLEAR(value);
    Py_XDECREF(key);
  }
  Py_DECREF(items);
  return value;
}

static PyObject *decode(struct call *call, char **at, const struct wish *wish) {
  char tag = *(*at)++;
  double real;
  int32_t length;
  PyObject *text;
  switch (tag) {
    case 'N': Py_RETURN_NONE;
    case 'T': case 'F': return PyBool_FromLong(tag == 'T');
    case 'l': return PyLong_FromLongLong(next_whole(at));
    case 'd': return memcpy(&real, *at, 8), *at += 8, PyFloat_FromDouble(real);
    case 'O': return held((PyObject *)next_whole(at));
    case 'J': return next_java_object(at);
    case 'A': return next_buffer(call, at, wish);
    case 'K': return next_keyword(call, at, wish);
    case 'u': case 'y': case 'I':
      length = next_count(at);
      text = tag == 'y' ? PyBytes_FromStringAndSize(*at, length) : PyUnicode_FromStringAndSize(*at, length);
      *at += length;
      if (tag == 'I' && text) Py_SETREF(text, PyLong_FromUnicodeObject(text, 16));
      return text;
    default: return next_collection(call, at, tag, wish);
  }
}

static PyObject *from_dynamic(struct call *call, struct nativeimport_slice *slice, struct wish wish) {
  char *at = slice->nativeimport_data;
  PyObject *value = PyErr_Occurred() ? NULL : decode(call, &at, &wish);
  /* Java may have had an ndarray as a list. */
  return value && wish.numpy && PyList_Check(value) ? as_ndarray(value) : value;
}
