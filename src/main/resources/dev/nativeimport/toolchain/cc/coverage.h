#include <stdlib.h>

extern int setenv(const char *, const char *, int);
extern void __gcov_dump(void);

/* Writes the counts under a folder. Where they would go otherwise was fixed when each file was compiled. */
void nativeimport_write_counts(const char *folder) {
  setenv("GCOV_PREFIX", folder, 1);
  setenv("GCOV_PREFIX_STRIP", "0", 1);
  __gcov_dump();
}
