/**
 * The disk cache. A <em>slot</em> holds the results for one request; each result is an immutable <em>entry</em> with a
 * manifest of the facts that it was built under. Anything doubtful is a miss. See docs/cache.md.
 */
@NullMarked
package dev.nativeimport.cache;

import org.jspecify.annotations.NullMarked;
