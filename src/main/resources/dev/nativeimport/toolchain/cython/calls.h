/* The steps of a shim: begin, make the arguments, invoke, settle, convert the result, finish. */

/* What a shim uses of its subject. `keywords` names its last arguments, with spaces between the names. */
struct target {
  const char *name, *keywords;
  PyObject *interned, *names;
};

static struct call begin(struct nativeimport_reply *reply) {
  struct call call = {reply, PyGILState_Ensure(), NULL, NULL};
  PyThread_tss_set(&shared->known, shared);
  return call;
}

static int is_ready(struct target *target) {
  if (PyErr_Occurred()) return 0;
  if (!target->interned) {
    PyObject *names = *target->keywords ? PyUnicode_FromString(target->keywords) : NULL;
    if (names) Py_SETREF(names, PyUnicode_Split(names, NULL, -1));
    if (names) Py_SETREF(names, PyList_AsTuple(names));
    target->names = names;
    if (!PyErr_Occurred()) target->interned = PyUnicode_InternFromString(target->name);
  }
  return target->interned != NULL;
}

/* Calls a function with a list of arguments, in which the call's keywords stand for those that go by name. */
static PyObject *call_with(struct call *call, PyObject *function, PyObject *list) {
  Py_ssize_t count = 0, i;
  while (count < PyList_GET_SIZE(list) && PyList_GET_ITEM(list, count) != call->keywords) count++;
  for (i = count; i < PyList_GET_SIZE(list); i++) {
    if (PyList_GET_ITEM(list, i) != call->keywords) return PyErr_Format(PyExc_TypeError, "positional argument follows keyword argument");
  }
  return PyObject_VectorcallDict(function, ((PyListObject *)list)->ob_item, count, call->keywords);
}

/* The way for a call with further arguments, or with some that Java has named. */
static PyObject *invoke_slowly(struct call *call, struct target *target, PyObject **arguments, size_t count, size_t positional, int spreads) {
  PyObject *function = *target->name ? PyObject_GetAttr(arguments[0], target->interned) : held(arguments[0]);
  PyObject *list = function ? PyList_New(0) : NULL, *result;
  size_t i, named = target->names ? PyTuple_GET_SIZE(target->names) : 0;
  for (i = 1; list && !PyErr_Occurred() && i < count; i++) {
    if (spreads && i == count - 1) {
      PyList_SetSlice(list, PY_SSIZE_T_MAX, PY_SSIZE_T_MAX, arguments[i]);
    } else if (i < positional || i >= positional + named || arguments[i] == call->keywords) {
      PyList_Append(list, arguments[i]);
    } else if (call->keywords || (call->keywords = PyDict_New())) {
      PyObject *name = PyTuple_GET_ITEM(target->names, i - positional);
      if (PyDict_Contains(call->keywords, name)) PyErr_Format(PyExc_TypeError, "keyword argument repeated: %U", name);
      else PyDict_SetItem(call->keywords, name, arguments[i]);
    }
  }
  result = PyErr_Occurred() ? NULL : call_with(call, function, list);
  Py_XDECREF(function);
  Py_XDECREF(list);
  return result;
}

/* Calls a method of the first argument, or with no name that argument itself. It counts among the `positional` ones.
   If the call `spreads`, the last is a tuple of further arguments. */
static PyObject *invoke(struct call *call, struct target *target, PyObject **arguments, size_t count, size_t positional, int spreads) {
  if (!is_ready(target)) return NULL;
  if (spreads || call->keywords) return invoke_slowly(call, target, arguments, count, positional, spreads);
  return *target->name ? PyObject_VectorcallMethod(target->interned, arguments, positional, target->names)
                       : PyObject_Vectorcall(arguments[0], arguments + 1, positional - 1, target->names);
}

static int has_no_keyword(struct call *call) {
  if (call->keywords) PyErr_SetString(PyExc_TypeError, "a keyword can only be an argument of a function or a method");
  return !call->keywords;
}

/* Reads an attribute, or with a value sets it. */
static PyObject *access_attribute(struct call *call, struct target *target, PyObject *subject, PyObject *value) {
  if (!is_ready(target) || !has_no_keyword(call)) return NULL;
  return !value ? PyObject_GetAttr(subject, target->interned) : PyObject_SetAttr(subject, target->interned, value) ? NULL : held(Py_None);
}

/* Gives up a value, and returns it or the result of calling it. */
static PyObject *call_if_callable(PyObject *value) {
  if (value && PyCallable_Check(value)) Py_SETREF(value, PyObject_CallNoArgs(value));
  return value;
}

/* Returns the result, unless an array was overrun. */
static PyObject *settle(struct call *call, PyObject *result) {
  if (call->views && take_back(call)) Py_CLEAR(result);
  return result;
}

/* Turns a pending exception into the reply's failure: its last line, then its traceback. */
static void report(struct nativeimport_reply *reply) {
  if (!PyErr_Occurred()) return;
  PyObject *type, *value, *trace;
  PyErr_Fetch(&type, &value, &trace);
  PyErr_NormalizeException(&type, &value, &trace);
  PyObject *text = PyImport_ImportModule("traceback"), *nothing = PyUnicode_FromString("");
  if (text) Py_SETREF(text, PyObject_CallMethod(text, "format_exception", "OOO", type, value, trace ? trace : Py_None));
  if (text) Py_SETREF(text, PyUnicode_Join(nothing, text));
  if (text && trace) Py_SETREF(text, PyUnicode_FromFormat("%s: %S\n%U", ((PyTypeObject *)type)->tp_name, value, text));
  if (text) Py_SETREF(text, PyObject_CallMethod(text, "rstrip", NULL));
  if (text) Py_SETREF(text, PyUnicode_AsEncodedString(text, "utf-8", "backslashreplace"));
  fail(reply, text ? PyBytes_AS_STRING(text) : ((PyTypeObject *)type)->tp_name);
  PyErr_Clear();
  name_java_cause(reply, value);
  PyErr_Clear();
  Py_XDECREF(text); Py_XDECREF(nothing); Py_XDECREF(type); Py_XDECREF(value); Py_XDECREF(trace);
}

/* The first of the arguments is not the call's own. */
static void finish(struct call *call, PyObject *result, PyObject **arguments, size_t count) {
  report(call->reply);
  Py_XDECREF(result);
  while (--count) Py_XDECREF(arguments[count]);
  Py_XDECREF(call->views);
  Py_XDECREF(call->keywords);
  PyGILState_Release(call->gil);
}
