#include <jni.h>

int add(int, int);
int steps(int);
long length(const char *);
double sum(const double *, int);

JNIEXPORT jint JNICALL Java_bench_Peers_jniAdd(JNIEnv *env, jclass type, jint a, jint b) { return add(a, b); }

JNIEXPORT jlong JNICALL Java_bench_Peers_jniLength(JNIEnv *env, jclass type, jstring text) {
  const char *bytes = (*env)->GetStringUTFChars(env, text, NULL);
  long result = length(bytes);
  (*env)->ReleaseStringUTFChars(env, text, bytes);
  return result;
}

JNIEXPORT jdouble JNICALL Java_bench_Peers_jniSum(JNIEnv *env, jclass type, jdoubleArray values, jint n) {
  double *copy = (*env)->GetDoubleArrayElements(env, values, NULL);
  double result = sum(copy, n);
  (*env)->ReleaseDoubleArrayElements(env, values, copy, JNI_ABORT);
  return result;
}

/* The loop as a C program has it: over memory of C's own. */
static double million[1000000];

__attribute__((constructor)) static void fill(void) {
  for (int i = 0; i < 1000000; i++) million[i] = i;
}

JNIEXPORT jdouble JNICALL Java_bench_Peers_sumInC(JNIEnv *env, jclass type) { return sum(million, 1000000); }
