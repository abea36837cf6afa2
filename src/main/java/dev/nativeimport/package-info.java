/**
 * Imports a native source file as a Java class. Put {@code demo/Fast.c} on a source root, and it is the class
 * {@code demo.Fast}: compiled on first use, cached, and rebuilt when anything that it depends on changes.
 *
 * {@snippet :
 * try (Importer importer = NativeImport.install(Settings.builder().path(Path.of("native")).build())) {
 *     int sum = (int) importer.load("demo.Fast").call("add", 1, 2);
 * }
 * }
 *
 * <p>This package, {@code dev.nativeimport.config} and {@code dev.nativeimport.error} are the API. Every other package
 * is internal, and may change in any release. Everything here is safe to use from many threads.
 */
@NullMarked
package dev.nativeimport;

import org.jspecify.annotations.NullMarked;
