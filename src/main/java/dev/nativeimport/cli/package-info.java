/** The {@code nativeimport} command. */
@NullMarked
package dev.nativeimport.cli;

import org.jspecify.annotations.NullMarked;
