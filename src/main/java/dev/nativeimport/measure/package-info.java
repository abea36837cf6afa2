/** Profiles and coverage: reading them out of instrumented libraries, and the reports. */
@NullMarked
package dev.nativeimport.measure;

import org.jspecify.annotations.NullMarked;
