/** Other programs: their words, and running them with no shell. */
@NullMarked
package dev.nativeimport.command;

import org.jspecify.annotations.NullMarked;
