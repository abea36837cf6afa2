/** Our own messages on standard error. A logging framework would cost a warm start more than all else we do. */
@NullMarked
package dev.nativeimport.console;

import org.jspecify.annotations.NullMarked;
