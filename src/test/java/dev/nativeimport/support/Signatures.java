package dev.nativeimport.support;

import dev.nativeimport.Importer;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.stored.ApiReader;
import java.io.IOException;
import java.nio.file.Files;

/** What {@code inspect} shows of a module. */
public final class Signatures {
    private Signatures() {}

    public static Api of(Importer importer, String module) throws IOException {
        return ApiReader.read(Files.readAllBytes(importer.build(module).resolveSibling("signatures")));
    }
}
