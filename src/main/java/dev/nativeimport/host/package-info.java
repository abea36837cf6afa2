/** The seam for the machine that we run on. What we build for is {@code targets}, and may be another. */
@NullMarked
package dev.nativeimport.host;

import org.jspecify.annotations.NullMarked;
