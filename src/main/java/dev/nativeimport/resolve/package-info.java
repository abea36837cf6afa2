/** From the name of a module to a library in the cache. It chooses between a source, a prebuilt library and a bundle's sources. */
@NullMarked
package dev.nativeimport.resolve;

import org.jspecify.annotations.NullMarked;
