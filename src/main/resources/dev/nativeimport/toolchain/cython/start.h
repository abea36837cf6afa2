/* Starts the interpreter if this is the first module, and runs the module. */
PyMODINIT_FUNC MODULE_INIT(void);

static const char *(*resolver)(const char *);

static PyObject *resolve(PyObject *self, PyObject *name) {
  const char *text = PyUnicode_AsUTF8(name), *library = NULL;
  if (!text) return NULL;
  Py_BEGIN_ALLOW_THREADS
  int entered = enter_java();
  library = resolver && entered ? resolver(text) : NULL;
  leave_java(entered);
  Py_END_ALLOW_THREADS
  return Py_BuildValue("z", library);
}

/* Returns the Python whose environment we are to have. A bundle knows none, and goes by the variable CYTHON. */
static const char *python_executable(void) {
  static char beside[4096];
  const char *cython = getenv("CYTHON"), *name = cython ? strrchr(cython, '/') : NULL;
  if (*PYTHON_EXECUTABLE || !name) return PYTHON_EXECUTABLE;
  snprintf(beside, sizeof beside, "%.*s/python%d.%d", (int)(name - cython), cython, PY_MAJOR_VERSION, PY_MINOR_VERSION);
  return beside;
}

static struct shared *find_shared(void) {
  static const char name[] = "_nativeimport_shared";
  static struct shared first;
  PyObject *capsule = held(PySys_GetObject(name));
  struct shared *found;
  if (!capsule && (capsule = PyCapsule_New(&first, NULL, NULL))) PySys_SetObject(name, capsule);
  found = capsule ? PyCapsule_GetPointer(capsule, NULL) : NULL;
  Py_XDECREF(capsule);
  PyErr_Clear();
  return found ? found : &first;
}

static const char *start_python(void) {
  /* Python's own extension modules expect its symbols to be global, and it must outlive every module. */
  Dl_info python;
  if (dladdr((void *)Py_IsInitialized, &python)) dlopen(python.dli_fname, RTLD_NOW | RTLD_GLOBAL | RTLD_NODELETE);
  if (strncmp(Py_GetVersion(), PY_VERSION, strrchr(PY_VERSION, '.') - PY_VERSION + 1)) {
    return "this JVM runs another version of Python already, and can have only one; build all modules with one Cython";
  }
  if (Py_IsInitialized()) return NULL;
  /* The locale, the signals and the order of output are the JVM's. */
  PyPreConfig early;
  PyPreConfig_InitPythonConfig(&early);
  early.configure_locale = 0;
  early.utf8_mode = 1;
  PyStatus status = Py_PreInitialize(&early);
  PyConfig config;
  PyConfig_InitPythonConfig(&config);
  config.install_signal_handlers = config.buffered_stdio = config.write_bytecode = config.parse_argv = config.configure_c_stdio = 0;
  if (!PyStatus_Exception(status) && !access(python_executable(), X_OK)) status = PyConfig_SetBytesString(&config, &config.program_name, python_executable());
  if (!PyStatus_Exception(status)) status = Py_InitializeFromConfig(&config);
  PyConfig_Clear(&config);
  if (PyStatus_Exception(status)) return status.err_msg ? status.err_msg : "Python cannot start";
  PyEval_SaveThread();
  return NULL;
}

void nativeimport_start(struct nativeimport_reply *reply, const char *root, const char *(*java_resolver)(const char *)) {
  static PyMethodDef resolve_method = {"resolve", resolve, METH_O, NULL};
  const char *problem = start_python();
  if (problem) return fail(reply, problem);
  resolver = java_resolver;
  PyGILState_STATE gil = PyGILState_Ensure();
  shared = find_shared();
  PyThread_tss_create(&shared->known);
  PyGILState_Release(gil);
  struct call call = begin(reply);
  PyObject *scope = Py_BuildValue("{ss}", "__name__", "nativeimport");
  PyObject *spec = scope ? PyRun_String(IMPORT_HOOK, Py_file_input, scope, scope) : NULL;
  if (spec) Py_SETREF(spec, PyObject_CallFunction(PyDict_GetItemString(scope, "prepare"), "sssN", MODULE_NAME, MODULE_ENDING, root, PyCFunction_New(&resolve_method, NULL)));
  PyModuleDef *definition = spec ? (PyModuleDef *)MODULE_INIT() : NULL;
  /* Under CYTHON_PEP489_MULTI_PHASE_INIT=0 the module's code has run, and this is the module itself. */
  int has_run = definition && PyModule_Check((PyObject *)definition);
  module = has_run ? (PyObject *)definition : definition ? PyModule_FromDefAndSpec(definition, spec) : NULL;
  if (module) {
    /* Others that import it get this version from now on, unless its code fails. */
    PyObject *modules = PyImport_GetModuleDict(), *old = PyDict_GetItemString(modules, MODULE_NAME);
    Py_XINCREF(old);
    PyDict_SetItemString(modules, MODULE_NAME, module);
    if (!has_run && PyModule_ExecDef(module, definition) < 0) {
      report(reply);
      if (old ? PyDict_SetItemString(modules, MODULE_NAME, old) : PyDict_DelItemString(modules, MODULE_NAME)) PyErr_Clear();
    }
    Py_XDECREF(old);
    Py_XDECREF(PyObject_CallFunction(PyDict_GetItemString(scope, "publish"), "s", MODULE_NAME));
  }
  int number;
  for (number = 0; module && !PyErr_Occurred() && class_names[number]; number++) {
    /* A class may be under an `if`. */
    if (!class_at(number)) PyErr_Clear();
  }
  finish(&call, spec, (PyObject *[]){NULL, scope}, 2);
}
