/**
 * The exceptions of nativeimport. All are unchecked, reach the caller as themselves, and are not sticky: mend the
 * cause, call again, and the call works.
 */
@NullMarked
package dev.nativeimport.error;

import org.jspecify.annotations.NullMarked;
