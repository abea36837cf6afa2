/** Reading, naming and comparing files: stamps, digests, globs, text as editors save it, and our binary encoding. */
@NullMarked
package dev.nativeimport.files;

import org.jspecify.annotations.NullMarked;
