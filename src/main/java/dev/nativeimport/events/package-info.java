/** Our events in JDK Flight Recorder. */
@NullMarked
package dev.nativeimport.events;

import org.jspecify.annotations.NullMarked;
