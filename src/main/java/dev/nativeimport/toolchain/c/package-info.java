/** Modules in C and C++: the passes of {@link dev.nativeimport.toolchain.c.CToolchain#build}, and their glue. */
@NullMarked
package dev.nativeimport.toolchain.c;

import org.jspecify.annotations.NullMarked;
