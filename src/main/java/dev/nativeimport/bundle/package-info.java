/** Reads and writes bundles: modules as they are shipped in a jar. It knows no builder. */
@NullMarked
package dev.nativeimport.bundle;

import org.jspecify.annotations.NullMarked;
