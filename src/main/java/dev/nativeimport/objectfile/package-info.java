/** The seam for the containers of compiled code: their sections, symbols and needed libraries. Debug info is above it. */
@NullMarked
package dev.nativeimport.objectfile;

import org.jspecify.annotations.NullMarked;
