/**
 * The sweep: imports many real headers, and our test modules under many flags, and holds each result against judges
 * that share no code with the product's reading of C. {@code .ci/sweep} runs it, and docs/testing.md describes it.
 */
package dev.nativeimport.sweep;
