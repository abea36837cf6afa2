package dev.nativeimport.languages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.files.Folders;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The folder in which Cargo builds for all modules. */
class CratesTest extends Workspace {
    @Test
    void buildsShareItWhileTheCacheIsCleanedAndThenItGoes() throws Exception {
        Tools.need("rustc", "cargo");
        set("optimize", "debug");
        // Two crates of one name and version, which only their folders tell apart.
        List<String> names = List.of("Ab", "Cde");
        for (String name : names) {
            write(name + "-crate/Cargo.toml", "[package]\nname = 'own'\nversion = '1.0.0'\nedition = '2021'");
            write(name + "-crate/src/lib.rs", "pub const N: i32 = " + name.length() + ";");
            write(
                    name + ".rs",
                    "// nativeimport: crates.own.path = '" + name + "-crate'\npub fn f() -> i32 { own::N }");
        }
        importer();
        List<CompletableFuture<Object>> calls = names.stream()
                .map(name ->
                        CompletableFuture.supplyAsync(() -> load(name).call("f"), task -> new Thread(task).start()))
                .toList();
        while (!calls.stream().allMatch(CompletableFuture::isDone)) {
            Sweeper.clean(new Cache(cache), "cargo");
            Thread.sleep(20);
        }
        assertThat(calls.stream().map(CompletableFuture::join)).containsExactly(2, 3);

        write("Ab-crate/src/lib.rs", "pub const N: i32 = 4;");
        assertThat(load("Ab").reload()).isTrue();
        assertThat(load("Ab").call("f")).isEqualTo(4);
        settle();
        assertThat(Folders.list(new Cache(cache).store()))
                .anyMatch(slot -> slot.toString().contains("cargo-folder"));
        Sweeper.cleanAll(new Cache(cache));
        assertThat(Sweeper.size(new Cache(cache))).isZero();
    }
}
