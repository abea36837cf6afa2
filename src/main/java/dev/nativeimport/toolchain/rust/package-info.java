/** Rust. The source becomes an ordinary crate, unchanged, and a second crate of shims makes the library. */
@NullMarked
package dev.nativeimport.toolchain.rust;

import org.jspecify.annotations.NullMarked;
