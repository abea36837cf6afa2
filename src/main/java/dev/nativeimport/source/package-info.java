/** The files that users write: source roots, header lines, dependency files and templates. */
@NullMarked
package dev.nativeimport.source;

import org.jspecify.annotations.NullMarked;
