/** How classes come to modules: the open importers, the compiling class loader, the agent, and Java on demand. */
@NullMarked
package dev.nativeimport.loader;

import org.jspecify.annotations.NullMarked;
