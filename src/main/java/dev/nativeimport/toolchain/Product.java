package dev.nativeimport.toolchain;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.targets.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What a toolchain says of the library that it built.
 *
 * @param comments the comment above each function, by name
 * @param ownFiles the sources and headers that are the module's own, as opposed to the system's
 * @param provenances by the symbols of their shims
 */
public record Product(
        Api api,
        Map<String, String> comments,
        List<Path> ownFiles,
        Target target,
        Map<String, Provenance> provenances) {
    public Product(Api api, Map<String, String> comments, List<Path> ownFiles, Target target) {
        this(api, comments, ownFiles, target, Map.of());
    }
}
