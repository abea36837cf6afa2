/* What the launcher's archives are recorded with: the commonest shapes of call. */
#include <stdio.h>
#include <string.h>

int add(int a, int b) { return a + b; }
double scale(int n) { return n * 0.5; }
long length(const char *text) { return strlen(text); }
double dot(const double *a, const double *b, int n) { return n ? *a * *b : 0; }
void say(void) { puts(""); }
