/** Cython. The real compiler writes C, and a generated bridge calls the extension in an embedded CPython. */
@NullMarked
package dev.nativeimport.toolchain.cython;

import org.jspecify.annotations.NullMarked;
