/**
 * C and C++, under gcc and clang. The compiler is the parser: our own reading of the text only finds names to ask it
 * about, and comments.
 */
@NullMarked
package dev.nativeimport.toolchain.c;

import org.jspecify.annotations.NullMarked;
