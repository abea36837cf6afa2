/** Reads C and C++ text for the names that it declares. It never gives a type: only a compiler does. */
@NullMarked
package dev.nativeimport.toolchain.ctext;

import org.jspecify.annotations.NullMarked;
