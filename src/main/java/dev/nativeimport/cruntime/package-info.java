/** The seam for the C library and the dynamic loader of this process. */
@NullMarked
package dev.nativeimport.cruntime;

import org.jspecify.annotations.NullMarked;
