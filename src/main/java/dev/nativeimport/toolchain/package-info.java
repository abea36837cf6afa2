/** What the pipeline asks of a language, and what all languages share. Each language is a package below this one. */
@NullMarked
package dev.nativeimport.toolchain;

import org.jspecify.annotations.NullMarked;
