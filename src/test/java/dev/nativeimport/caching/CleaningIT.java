package dev.nativeimport.caching;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.Importer;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Workspace;
import dev.nativeimport.targets.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The cache is cleaned while a build needs it. */
class CleaningIT extends Workspace {
    private static final String LIBRARY = Target.ofHost().sharedLibrary("Fast");
    private static final String PAUSE = "touch began; while [ ! -e go ]; do sleep 0.02; done";

    @BeforeEach
    void module() throws IOException {
        write("Fast.c", "#define N 7\nint f(void) { return N; }");
    }

    private void beforeLinkingTheLibrary(String commands) throws IOException {
        countCompiles("case \"$*\" in *scratch/" + LIBRARY + "*) " + commands + ";; esac");
    }

    private FutureTask<Object> callThatPausesBeforeLinking() throws Exception {
        beforeLinkingTheLibrary(PAUSE);
        Importer importer = importer();
        FutureTask<Object> call = new FutureTask<>(() -> importer.load("Fast").call("N"));
        Thread.ofPlatform().start(call);
        Run.until(() -> Files.exists(root.resolve("began")), call::toString);
        compilerRuns();
        return call;
    }

    @Test
    void cleaningInThisProcessOrAnotherLeavesWhatABuildUses() throws Exception {
        FutureTask<Object> call = callThatPausesBeforeLinking();
        Sweeper.cleanAll(new Cache(cache));
        assertThat(cli("clean").exits(0).err()).contains("Fast-object", "used by a build");
        write("go", "");
        assertThat(call.get()).isEqualTo(7);
        assertThat(compiles()).isZero();

        Sweeper.cleanAll(new Cache(cache));
        assertThat(filesUnder(cache)).isNotEmpty().allMatch(file -> file.endsWith("CACHEDIR.TAG"));
    }

    @Test
    void aBuildThatLosesAnObjectIsMadeAgain() throws Exception {
        beforeLinkingTheLibrary("[ -e once ] || { touch once; rm -r '" + cache + "'/*/Fast-object-*; }");
        assertThat(load("Fast").call("N")).isEqualTo(7);
        assertThat(root.resolve("once")).exists();
    }

    @Test
    void aBuildThatLosesTheWholeCacheIsMadeAgain() throws Exception {
        beforeLinkingTheLibrary("[ -e once ] || { touch once; rm -r '" + cache + "'; }");
        assertThat(load("Fast").call("N")).isEqualTo(7);
        assertThat(root.resolve("once")).exists();
    }

    @Test
    void aBuildThatAlwaysLosesAFileEndsAndIsNotPublished() throws Exception {
        script("sweep", "rm -r '" + cache + "'/*/Fast-object-*");
        write("Fast.build.toml", "after_build = ['./sweep']");
        assertThat(cli("build").exits(1).err()).contains("keep vanishing", "Fast-object");
        assertThat(filesUnder(cache)).noneMatch(file -> file.endsWith(LIBRARY));
    }
}
