/** The Maven plugin. It is compiled for Java 17, and may use only constants of our other packages. */
@NullMarked
package dev.nativeimport.maven;

import org.jspecify.annotations.NullMarked;
