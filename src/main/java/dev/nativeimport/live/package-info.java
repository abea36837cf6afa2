/** Modules in a running JVM: their versions, the call sites that lead to them, reloading and watching. */
@NullMarked
package dev.nativeimport.live;

import org.jspecify.annotations.NullMarked;
