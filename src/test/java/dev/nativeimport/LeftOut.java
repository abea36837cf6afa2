package dev.nativeimport;

import dev.nativeimport.stored.ApiReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;

/** What {@code inspect} lists as left out, without starting the command. */
final class LeftOut {
    private LeftOut() {}

    static Map<String, String> of(NativeModule module) throws IOException {
        return ApiReader.read(Files.readAllBytes(module.library().resolveSibling("signatures")))
                .leftOut();
    }
}
