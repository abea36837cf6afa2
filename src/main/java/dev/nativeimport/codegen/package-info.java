/** Writes the Java side of a module: the source of a generated class, and bodies for the methods of a declared one. */
@NullMarked
package dev.nativeimport.codegen;

import org.jspecify.annotations.NullMarked;
