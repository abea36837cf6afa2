/** From one source to one cache entry. An {@code Order} says what is wanted, and a {@code Builder} gets it. */
@NullMarked
package dev.nativeimport.builder;

import org.jspecify.annotations.NullMarked;
