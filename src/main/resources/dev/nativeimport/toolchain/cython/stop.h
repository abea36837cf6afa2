/* Runs exit-hook.py when the process ends. A thread of its own does that, so that we can give up on it. */
enum { STOP_SECONDS_FOR_THE_LOCK = 2, STOP_SECONDS_FOR_THE_WORK = 8 };

/* The worker releases each when it has come that far. */
static PyThread_type_lock stop_has_lock, stop_is_done;
static int stop_is_last, stop_gave_up;

static void stop_work(void *unused) {
  PyGILState_STATE gil = PyGILState_Ensure();
  PyThread_release_lock(stop_has_lock);
  PyObject *scope = Py_BuildValue("{ss}", "__name__", "nativeimport");
  PyObject *result = scope ? PyRun_String(EXIT_HOOK, Py_file_input, scope, scope) : NULL;
  if (result) Py_SETREF(result, PyObject_CallFunction(PyDict_GetItemString(scope, "finish"), "i", stop_is_last));
  if (!result) PyErr_WriteUnraisable(NULL);
  Py_XDECREF(result);
  Py_XDECREF(scope);
  PyGILState_Release(gil);
  PyThread_release_lock(stop_is_done);
}

static int stop_comes_to(PyThread_type_lock stage, int seconds, const char *problem) {
  stop_gave_up = PyThread_acquire_lock_timed(stage, seconds * (PY_TIMEOUT_T)1000000, 0) != PY_LOCK_ACQUIRED;
  if (stop_gave_up) fprintf(stderr, "nativeimport: %s after %d seconds, so its files may lack what was last written.\n", problem, seconds);
  return !stop_gave_up;
}

static void stop_once(int last) {
  if (stop_gave_up || !Py_IsInitialized()) return;
  stop_is_last = last;
  if (!(stop_has_lock = PyThread_allocate_lock()) || !(stop_is_done = PyThread_allocate_lock())) return;
  PyThread_acquire_lock(stop_has_lock, NOWAIT_LOCK);
  PyThread_acquire_lock(stop_is_done, NOWAIT_LOCK);
  if (PyThread_start_new_thread(stop_work, NULL) != PYTHREAD_INVALID_THREAD_ID &&
      stop_comes_to(stop_has_lock, STOP_SECONDS_FOR_THE_LOCK, "at exit, a thread still holds Python's lock")) {
    stop_comes_to(stop_is_done, STOP_SECONDS_FOR_THE_WORK, "at exit, Python's handlers have not ended");
  }
}

static void stop_for_good(void) {
  stop_once(1);
}

/* C's handlers run when all of Java's hooks have ended. An isolated child may come here from two threads. */
void nativeimport_stop(int last) {
  static int entered;
  if (__atomic_exchange_n(&entered, 1, __ATOMIC_SEQ_CST)) return;
  stop_once(last);
  if (!last) atexit(stop_for_good);
}
