/**
 * The mark on generated classes, and what their pointers and objects extend. The module exports this package for
 * their sake, so nothing else goes into it.
 */
@NullMarked
package dev.nativeimport.abi;

import org.jspecify.annotations.NullMarked;
