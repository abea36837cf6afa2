/**
 * What a built library offers, as values: types, functions, globals and constants. Everything above this package is
 * blind to the source language and the object format.
 */
@NullMarked
package dev.nativeimport.abi.model;

import org.jspecify.annotations.NullMarked;
