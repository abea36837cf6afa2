/** The seam for the system that a library is built for: its file names, its linker, its types and its ABI. */
@NullMarked
package dev.nativeimport.targets;

import org.jspecify.annotations.NullMarked;
