package dev.nativeimport.loader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Request;
import dev.nativeimport.codegen.Weaver;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.project.Project;
import dev.nativeimport.startup.StartupTrick;
import java.io.IOException;
import java.nio.file.Files;

/** Declared classes with their bodies, through the cache. */
@StartupTrick("weaving each time would load the class file library")
final class WovenClasses {
    private static final String FILE = "woven.class";

    private WovenClasses() {}

    static byte[] of(String name, byte[] classFile, Project project) {
        // The key is the whole class, which needs no digest and so no security provider.
        Request request = new Request(name, "woven", new String(classFile, ISO_8859_1), null);
        try {
            Cache cache = project.cache();
            Entry entry = cache.find(request);
            return (entry != null ? entry : store(cache, request, classFile)).bytes(FILE);
        } catch (IOException | ConfigException | BuildException _) {
            // A class must load even where the cache is unusable: it may have a fallback, and else its calls will say.
            return Weaver.weave(classFile);
        }
    }

    private static Entry store(Cache cache, Request request, byte[] classFile) {
        return Threads.onPlatformThread(() -> cache.build(
                request, false, draft -> Files.write(draft.output().resolve(FILE), Weaver.weave(classFile))));
    }
}
