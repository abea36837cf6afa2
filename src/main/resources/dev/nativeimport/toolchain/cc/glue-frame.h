/* Written by nativeimport. */
#ifndef NATIVEIMPORT_GLUE
#define NATIVEIMPORT_GLUE
#include "SELF"
#else
#pragma GCC system_header
#pragma GCC visibility push(default)
GLUE_TEXT
#pragma GCC visibility pop
#endif
