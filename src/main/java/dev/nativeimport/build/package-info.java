/** From the name of a module to a library in the cache: finding it, building it if need be, or taking it from a bundle. */
@NullMarked
package dev.nativeimport.build;

import org.jspecify.annotations.NullMarked;
