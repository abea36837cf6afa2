#define WRITES(...) __attribute__((__access__(__write_only__, __VA_ARGS__)))
#ifndef __GLIBC__
#undef __nonnull
#define __nonnull(places) __attribute__((__nonnull__ places))
size_t strlen(const char *s) __nonnull((1));
#endif

void renamed(int n, int xs[static n]);
void behind(int *, int) WRITES(1, 2) __nonnull((1));
void first(int *), second(int *) __attribute__((nonnull));
__attribute__((nonnull)) void both1(int *), both2(int *);
int *__attribute__((nonnull)) starred(int *), *unstarred(int *);
void (*chooser(int *p))(int *) __attribute__((nonnull));
void visitor(void (*)(int xs[static 4]));
