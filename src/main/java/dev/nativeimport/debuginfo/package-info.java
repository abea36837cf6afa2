/**
 * Reads the debug info of what a compiler built, in two layers: the decoding of DWARF 4 and 5, and the meaning of its
 * entries as {@code abi} types. Names and section numbers are those of the DWARF 5 standard.
 */
@NullMarked
package dev.nativeimport.debuginfo;

import org.jspecify.annotations.NullMarked;
