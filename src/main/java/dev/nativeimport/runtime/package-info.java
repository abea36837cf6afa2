/** Modules in a running JVM: their call sites, their versions, reloading and watching. */
@NullMarked
package dev.nativeimport.runtime;

import org.jspecify.annotations.NullMarked;
