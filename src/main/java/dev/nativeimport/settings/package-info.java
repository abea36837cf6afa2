/** The one vocabulary of settings, the places that it is read from, and how their layers combine. */
@NullMarked
package dev.nativeimport.settings;

import org.jspecify.annotations.NullMarked;
