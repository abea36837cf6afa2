/** Drives gcc and clang, for every language: finding them, their flags, compiling, linking, and what they read. */
@NullMarked
package dev.nativeimport.toolchain.cc;

import org.jspecify.annotations.NullMarked;
