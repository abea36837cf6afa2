/** The Maven plugin. */
@NullMarked
package dev.nativeimport.maven;

import org.jspecify.annotations.NullMarked;
