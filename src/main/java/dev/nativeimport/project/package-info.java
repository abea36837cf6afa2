/** Which modules exist, and under which settings. Nothing here runs a compiler. */
@NullMarked
package dev.nativeimport.project;

import org.jspecify.annotations.NullMarked;
