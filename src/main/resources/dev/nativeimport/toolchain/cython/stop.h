/* Runs exit-hook.py when the process ends. A thread of its own does that, so that we can give up on it. */
enum { STOP_SECONDS_FOR_THE_LOCK = 2, STOP_SECONDS_FOR_THE_WORK = 7 };

/* Shims.java has the same list. */
enum { STOP_EARLY, STOP_LAST, STOP_MAYBE_LAST, STOP_FLUSH };

/* The worker releases each when it has come that far. */
static PyThread_type_lock stop_has_lock, stop_is_done;
static int stop_stage, stop_is_over;

static void stop_work(void *unused) {
  PyGILState_STATE gil = PyGILState_Ensure();
  PyThread_release_lock(stop_has_lock);
  PyObject *scope = Py_BuildValue("{ss}", "__name__", "nativeimport");
  PyObject *result = scope ? PyRun_String(EXIT_HOOK, Py_file_input, scope, scope) : NULL;
  if (result) Py_SETREF(result, PyObject_CallFunction(PyDict_GetItemString(scope, "finish"), "ii", stop_stage != STOP_FLUSH, stop_stage == STOP_LAST));
  if (!result) PyErr_WriteUnraisable(NULL);
  Py_XDECREF(result);
  Py_XDECREF(scope);
  PyGILState_Release(gil);
  PyThread_release_lock(stop_is_done);
}

static int stop_comes_to(PyThread_type_lock point, int seconds, const char *problem) {
  if (PyThread_acquire_lock_timed(point, seconds * (PY_TIMEOUT_T)1000000, 0) == PY_LOCK_ACQUIRED) return 1;
  fprintf(stderr, "nativeimport: %s after %d seconds, so its files may lack what was last written.\n", problem, seconds);
  stop_is_over = 1;
  return 0;
}

static void stop_once(int stage) {
  stop_stage = stage;
  stop_is_over = stage == STOP_LAST;
  if (!(stop_has_lock = PyThread_allocate_lock()) || !(stop_is_done = PyThread_allocate_lock())) return;
  PyThread_acquire_lock(stop_has_lock, NOWAIT_LOCK);
  PyThread_acquire_lock(stop_is_done, NOWAIT_LOCK);
  if (PyThread_start_new_thread(stop_work, NULL) != PYTHREAD_INVALID_THREAD_ID &&
      stop_comes_to(stop_has_lock, STOP_SECONDS_FOR_THE_LOCK, "at exit, a thread still holds Python's lock")) {
    stop_comes_to(stop_is_done, STOP_SECONDS_FOR_THE_WORK, "at exit, Python's handlers have not ended");
  }
}

/* An isolated child may come here from two threads. */
static void stop_in_turn(int stage) {
  static int busy;
  while (__atomic_exchange_n(&busy, 1, __ATOMIC_SEQ_CST)) usleep(1000);
  if (!stop_is_over) stop_once(stage);
  __atomic_store_n(&busy, 0, __ATOMIC_SEQ_CST);
}

static void stop_after_java(void) {
  __atomic_store_n(&shared->java, JAVA_HAS_GONE, __ATOMIC_SEQ_CST);
  stop_in_turn(STOP_LAST);
}

/* Java's other hooks run beside ours, and may still use Python. So its handlers wait for C's, which come after them all,
   unless they may have to call Java. */
void nativeimport_stop(int stage) {
  int millis;
  if (!shared) return;
  if (stage != STOP_EARLY || shared->java_objects) stop_in_turn(stage);
  if (stage == STOP_LAST || stage == STOP_FLUSH) return;
  atexit(stop_after_java);
  __atomic_store_n(&shared->java, JAVA_IS_ENDING, __ATOMIC_SEQ_CST);
  /* By then each has either returned, or become known to the JVM. */
  for (millis = 0; millis < 200 && __atomic_load_n(&shared->strangers, __ATOMIC_SEQ_CST); millis++) usleep(1000);
}
