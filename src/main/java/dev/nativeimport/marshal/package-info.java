/**
 * Builds the method handle between a Java method type and a native member, checking one against the other. Generated
 * classes, declared classes, interfaces and calls by name all come through here.
 */
@NullMarked
package dev.nativeimport.marshal;

import org.jspecify.annotations.NullMarked;
