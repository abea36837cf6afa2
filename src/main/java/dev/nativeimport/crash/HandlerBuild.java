package dev.nativeimport.crash;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Recipe;
import dev.nativeimport.cache.Request;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.cruntime.Crashes;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.targets.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds the crash handler, once for each cache. No setting concerns it, and any C compiler for this machine will do. */
public final class HandlerBuild implements Recipe {
    private static final String FILE = Target.ofHost().sharedLibrary("crashes");

    private final List<List<String>> compilers;

    private HandlerBuild(List<List<String>> compilers) {
        this.compilers = compilers;
    }

    /** Returns the library, or null if it is not there and may not or cannot be built. */
    public static @Nullable Path library(Cache cache, boolean mayBuild) {
        if (Crashes.CURRENT.handler() == null) {
            return null;
        }
        Request request = new Request("nativeimport", "crashes", Platform.arch(), null);
        try {
            if (cache.find(request) instanceof Entry found) {
                return found.file(FILE);
            }
            List<List<String>> compilers = mayBuild ? compilers() : List.of();
            return compilers.isEmpty()
                    ? null
                    : cache.build(request, false, new HandlerBuild(compilers)).file(FILE);
        } catch (NativeImportException _) {
            // The module's own build says what is wrong.
            return null;
        }
    }

    private static List<List<String>> compilers() {
        List<List<String>> found = new ArrayList<>();
        for (String command : List.of("cc", "gcc", "clang", "zig cc", Objects.toString(System.getenv("CC"), ""))) {
            List<String> words = Words.split(command, "CC");
            if (!words.isEmpty() && Host.CURRENT.which(words.getFirst(), System.getenv("PATH")) != null) {
                found.add(words);
            }
        }
        return found;
    }

    @Override
    public void make(Draft draft) throws IOException {
        Path source = Files.writeString(
                draft.scratch().resolve("crashes.c"), Handler.handler().source());
        Path library = draft.output().resolve(FILE);
        for (List<String> compiler : compilers) {
            List<String> words = new ArrayList<>(compiler);
            words.addAll(List.of("-o", library.toString(), source.toString()));
            words.addAll(Handler.handler().flags());
            Command command = new Command(
                    words, draft.scratch(), Map.of("TMPDIR", draft.scratch().toString()));
            if (command.run(draft.scratch()).succeeded() && runsHere(library)) {
                return;
            }
        }
        throw new BuildException("no compiler builds the crash handler");
    }

    private static boolean runsHere(Path library) throws IOException {
        try {
            Target target = ObjectFile.read(library).target();
            return target.isLinux() && target.arch().equals(Platform.arch());
        } catch (FormatException _) {
            return false;
        }
    }
}
