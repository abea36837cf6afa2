/** C++'s classes and library types: which are bound, and the shims that call their members by name. */
@NullMarked
package dev.nativeimport.toolchain.cpp;

import org.jspecify.annotations.NullMarked;
