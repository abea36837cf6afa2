/** What a build tool asks for: generated sources, bundles with their classes, and a jar that runs alone. */
@NullMarked
package dev.nativeimport.shipping;

import org.jspecify.annotations.NullMarked;
