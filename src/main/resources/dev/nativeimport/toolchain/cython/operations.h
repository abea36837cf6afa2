/* What Java can do with any object. Shims.java has the same list. */
enum { DO_GET, DO_SET, DO_ITEM, DO_SET_ITEM, DO_CALL, DO_INVOKE, DO_ITERATE, DO_NEXT, DO_EQUALS, DO_HASH, DO_TEXT, DO_SHARE };

void nativeimport_release(struct nativeimport_reply *reply, PyObject *object) {
  struct call call = begin(reply);
  Py_DECREF(object);
  PyGILState_Release(call.gil);
}

static PyObject *call_method(struct call *call, PyObject *subject, PyObject *given, int named) {
  PyObject *function = named ? PyObject_GetAttr(subject, PyTuple_GET_ITEM(given, 0)) : held(subject);
  PyObject *list = function ? PySequence_List(given) : NULL;
  PyObject *result = list && !PyList_SetSlice(list, 0, named, NULL) ? call_with(call, function, list) : NULL;
  Py_XDECREF(list);
  Py_XDECREF(function);
  return result;
}

static PyObject *next_of(PyObject *iterator) {
  PyObject *value = PyIter_Next(iterator);
  return value ? Py_BuildValue("[N]", value) : PyErr_Occurred() ? NULL : PyList_New(0);
}

/* Java's equals may not throw, and NumPy's == gives no truth value. */
static PyObject *equality(PyObject *one, PyObject *other) {
  int equal = PyObject_RichCompareBool(one, other, Py_EQ);
  PyErr_Clear();
  return PyBool_FromLong(equal > 0);
}

/* All that has no hash gets the same one. */
static PyObject *hash_of(PyObject *object) {
  Py_hash_t hash = PyObject_Hash(object);
  PyErr_Clear();
  return PyLong_FromSsize_t(hash);
}

static PyObject *text_of(PyObject *object) {
  PyObject *text = PyObject_Str(object);
  if (text) Py_SETREF(text, PyUnicode_AsEncodedString(text, "utf-8", "backslashreplace"));
  if (text) Py_SETREF(text, PyUnicode_FromEncodedObject(text, "utf-8", NULL));
  return text;
}

static PyObject *share_object(PyObject *object, int number) {
  PyObject *wanted = number < 0 ? NULL : class_at(number);
  if (wanted && !(PyType_Check(wanted) && PyType_IsSubtype(Py_TYPE(object), (PyTypeObject *)wanted))) {
    PyErr_Format(PyExc_TypeError, "the object at that address is a %s, and no %s of this version of the module", Py_TYPE(object)->tp_name, class_names[number]);
  }
  return PyErr_Occurred() ? NULL : held(object);
}

static PyObject *operate(struct call *call, int operation, PyObject *subject, PyObject *given) {
  PyObject **items = ((PyTupleObject *)given)->ob_item;
  if (operation == DO_CALL || operation == DO_INVOKE) return call_method(call, subject, given, operation == DO_CALL);
  switch (has_no_keyword(call) ? operation : -1) {
    case DO_GET: return PyObject_GetAttr(subject, items[0]);
    case DO_SET: return PyObject_SetAttr(subject, items[0], items[1]) ? NULL : held(Py_None);
    case DO_ITEM: return PyObject_GetItem(subject, items[0]);
    case DO_SET_ITEM: return PyObject_SetItem(subject, items[0], items[1]) ? NULL : held(Py_None);
    case DO_ITERATE: return PyObject_GetIter(subject);
    case DO_NEXT: return next_of(subject);
    case DO_EQUALS: return equality(subject, items[0]);
    case DO_HASH: return hash_of(subject);
    case DO_TEXT: return text_of(subject);
    case DO_SHARE: return share_object(subject, PyLong_AsSsize_t(items[0]));
    default: return PyErr_Occurred() ? NULL : PyErr_Format(PyExc_NotImplementedError, "this library is too old for that; build it again");
  }
}

void nativeimport_operate(struct nativeimport_reply *reply, int operation, int typed, PyObject *subject, struct nativeimport_slice *given) {
  struct call call = begin(reply);
  PyObject *arguments[2] = {subject, from_dynamic(&call, given, (struct wish){"an argument", ""})};
  PyObject *result = settle(&call, arguments[1] ? operate(&call, operation, subject, arguments[1]) : NULL);
  to_dynamic(&call, result, operation == DO_ITERATE || operation == DO_SHARE ? AS_REFERENCE : typed ? AS_TYPED : AS_COPY,
             result && operation == DO_SHARE ? PyLong_AsSsize_t(PyTuple_GET_ITEM(arguments[1], 0)) : -1);
  finish(&call, result, arguments, 2);
}
