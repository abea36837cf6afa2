/** All that users' jars hold of ours, and that therefore never changes: see docs/stored.md. A change here may only add. */
@NullMarked
package dev.nativeimport.stored;

import org.jspecify.annotations.NullMarked;
