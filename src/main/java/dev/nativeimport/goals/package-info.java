/** What the Maven plugin's goals do, in a JVM of their own. */
@NullMarked
package dev.nativeimport.goals;

import org.jspecify.annotations.NullMarked;
