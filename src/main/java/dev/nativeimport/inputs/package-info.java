/** What a build depended on, as facts that can be checked again without running anything. */
@NullMarked
package dev.nativeimport.inputs;

import org.jspecify.annotations.NullMarked;
