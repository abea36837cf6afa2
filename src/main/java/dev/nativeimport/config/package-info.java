/** Settings that a program gives to the importer. */
@NullMarked
package dev.nativeimport.config;

import org.jspecify.annotations.NullMarked;
