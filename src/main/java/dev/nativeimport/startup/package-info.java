/**
 * The mark for code that is written oddly so that a warm start stays short.
 *
 * <p>A warm start is a run in which every module is in the cache. It costs what the JVM must load and link, so its path
 * has no lambda, switch on types or generated record method, each of which makes the JVM spin a class.
 * {@code WarmPathIT} holds it to that. Any trick beyond those rules carries {@link StartupTrick}.
 */
@NullMarked
package dev.nativeimport.startup;

import org.jspecify.annotations.NullMarked;
