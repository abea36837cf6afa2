/** The members of one loaded library, as method handles. */
@NullMarked
package dev.nativeimport.binding;

import org.jspecify.annotations.NullMarked;
