/**
 * Rust. The source becomes an ordinary crate, unchanged, and a second crate of shims makes the library.
 *
 * <p>{@code RustToolchain.build} lists the passes. Names, attributes and calling conventions are read from the text
 * that rustc expands. Types come from rustc, by name: from {@code TypeProbe} for a plain function, and from debug
 * info for what has a symbol. {@code Dependencies} has Cargo build the crates that a module names.
 */
@NullMarked
package dev.nativeimport.toolchain.rust;

import org.jspecify.annotations.NullMarked;
