// nativeimport: export = ["inner"]
#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef bool boolean;
typedef enum { LOWEST = -100000, HIGHEST = 100000 } Level;
typedef void *Pointer;
typedef int WideInt __attribute__((aligned(16)));
typedef float WideFloat __attribute__((aligned(8)));
typedef long long LooseLong __attribute__((aligned(2)));

/* A checksum of every number that the last call saw. */
long long seen;
#define SEE(x) (seen = (unsigned long long)seen * 31 + (long long)(x))

