/** From Java sources, and the generated sources of modules, to classes in the cache. */
@NullMarked
package dev.nativeimport.javac;

import org.jspecify.annotations.NullMarked;
