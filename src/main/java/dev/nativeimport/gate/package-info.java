/** Where the JVM enters the jar. This is compiled for Java 8, so that an old JVM can say what is needed. */
@NullMarked
package dev.nativeimport.gate;

import org.jspecify.annotations.NullMarked;
