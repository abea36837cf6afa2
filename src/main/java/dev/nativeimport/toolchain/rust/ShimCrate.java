package dev.nativeimport.toolchain.rust;

import dev.nativeimport.files.TextFile;
import dev.nativeimport.targets.LinkerSyntax;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Libraries;
import dev.nativeimport.toolchain.cc.LinkerProgram;
import dev.nativeimport.toolchain.cc.PkgConfig;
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
        Target target = flags.compiler.target();
        LinkerSyntax syntax = target.linker();
        List<String> libraries = Libraries.arguments(job, target, PkgConfig.of(job));
        List<String> searches = searches(flags, crate, libraries);
        LinkerProgram linker = LinkerProgram.of(job, target, List.of(flags.linker()), searches);
        Path rule = job.draft().scratch().resolve("link.d");
        Path built = job.draft().scratch().resolve(job.library(target).getFileName());
        List<String> command = new ArrayList<>(flags.forGlue(crate.rlib()));
        command.addAll(List.of("--crate-type=cdylib", "--crate-name=nativeimport_shims", "-o", built.toString()));
        Stream.of(
                        syntax.refusingUndefined(),
                        syntax.bindingToItself(),
                        linker.listing(rule),
                        libraries,
                        runPath(job, flags))
                .flatMap(List::stream)
                .forEach(word -> command.add("-Clink-arg=" + word));
        List<Plan> pieces = plans.stream()
                .filter(plan -> plan instanceof Plan.Shimmed || plan instanceof Plan.Struct)
                .toList();
        String prelude = TextFile.resource(ShimCrate.class, "shim-prelude.rs");
        Map<Plan, String> refused = new GlueCrate(
                        job,
                        "nativeimport-shims.rs",
                        prelude,
                        command,
                        "cannot link " + job.module().name() + ":")
                .compile(
                        pieces,
                        piece -> piece instanceof Plan.Struct struct ? struct.text() : Shim.text((Plan.Shimmed) piece))
                .refused();
        Files.move(built, job.library(target));
        // rustc keeps the linker's output to itself. For a linker that writes no rule, the searches must do.
        new Libraries(job, target, searches, target.usualLibraryDirs()).record(linker.filesRead(job, rule, ""));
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
                .filter(_ -> !job.isForABundle())
                .flatMap(folder -> flags.compiler.target().linker().runPath(folder).stream())
                .toList();
    }
}
