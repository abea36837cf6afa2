/**
 * Builds the method handle between a Java method type and a native member, checking one against the other. Generated
 * classes, declared classes, interfaces and calls by name all come through here.
 *
 * <p>A first call runs this code in the interpreter, so its common paths use no lambdas and no pattern switches: each
 * of those would spin a class.
 */
@NullMarked
package dev.nativeimport.marshal;

import org.jspecify.annotations.NullMarked;
