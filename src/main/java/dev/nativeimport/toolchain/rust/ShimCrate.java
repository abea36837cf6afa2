package dev.nativeimport.toolchain.rust;

import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Platform;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.c.Link;
import dev.nativeimport.toolchain.c.LinkerProgram;
import dev.nativeimport.toolchain.c.PkgConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes the module's library, from a crate of shims that uses the user's. */
final class ShimCrate {
    private ShimCrate() {}

    /** Returns the plans, of which those whose shims rustc refused are now left out. */
    static List<Plan> link(Job job, Flags flags, Crate crate, List<Plan> plans) throws IOException {
        List<String> libraries = Link.libraryArguments(job, PkgConfig.of(job));
        List<String> searches = searches(flags, crate, libraries);
        LinkerProgram linker = LinkerProgram.of(job, List.of(flags.linker()), searches);
        Path rule = job.draft().scratch().resolve("link.d");
        Path built = job.draft().scratch().resolve(job.library().getFileName());
        List<String> command = new ArrayList<>(flags.forGlue(crate.rlib()));
        command.addAll(List.of("--crate-type=cdylib", "--crate-name=nativeimport_shims", "-o", built.toString()));
        // A missing symbol must fail here and not end the JVM; and a call must reach the module's own function.
        Stream.of(List.of("-Wl,-z,defs,-z,now,-Bsymbolic"), linker.listing(rule), libraries, runPath(job, flags))
                .flatMap(List::stream)
                .forEach(word -> command.add("-Clink-arg=" + word));
        List<Plan.Shimmed> shims = plans.stream()
                .filter(Plan.Shimmed.class::isInstance)
                .map(Plan.Shimmed.class::cast)
                .toList();
        String prelude = TextFile.resource(ShimCrate.class, "shim-prelude.rs");
        Map<Plan.Shimmed, String> refused = new Glue(
                        job,
                        "nativeimport-shims.rs",
                        prelude,
                        command,
                        "cannot link " + job.module().name() + ":")
                .compile(shims, Shim::text)
                .refused();
        Files.move(built, job.library());
        // rustc keeps the linker's output to itself. For a linker that writes no rule, the searches must do.
        linker.record(job, rule, "", Link.searchPath(job, searches, List.of()));
        Link.recordLibraries(
                job,
                searches,
                Stream.of("/usr/local/lib", "/usr/lib/" + Platform.arch() + "-linux-gnu", "/usr/lib64", "/usr/lib")
                        .map(Path::of)
                        .toList());
        return plans.stream()
                .map(plan -> plan instanceof Plan.Shimmed shim && refused.containsKey(shim)
                        ? new Plan.LeftOut(plan.name(), "a call to it does not build: " + refused.get(shim))
                        : plan)
                .toList();
    }

    /** Returns the arguments by which the linker searched, in the order in which rustc gives them. */
    private static List<String> searches(Flags flags, Crate crate, List<String> libraries) {
        return Stream.of(
                        flags.searchPath().stream().map(folder -> "-L" + folder),
                        CrateInputs.libraryNames(flags, crate.outline()).map(name -> "-l" + name),
                        flags.linkArguments().stream(),
                        libraries.stream())
                .flatMap(words -> words)
                .toList();
    }

    /** The loader must find each library where the linker did. */
    private static List<String> runPath(Job job, Flags flags) {
        return flags.searchPath().stream()
                .filter(_ -> !job.shipping())
                .flatMap(folder -> Stream.of("-Xlinker", "-rpath", "-Xlinker", folder.toString()))
                .toList();
    }
}
