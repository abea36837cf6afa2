/** The same as {@code binding}, with the library in a child process. */
@NullMarked
package dev.nativeimport.isolation;

import org.jspecify.annotations.NullMarked;
