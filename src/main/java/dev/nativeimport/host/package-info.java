/** The machine that we run on: its platform, its user, its programs and its threads. */
@NullMarked
package dev.nativeimport.host;

import org.jspecify.annotations.NullMarked;
