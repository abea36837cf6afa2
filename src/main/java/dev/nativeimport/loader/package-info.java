/** How classes come to modules: the installations that are open, their class loaders, and the agent. */
@NullMarked
package dev.nativeimport.loader;

import org.jspecify.annotations.NullMarked;
