package dev.nativeimport.toolchain.rust;

import dev.nativeimport.error.BuildException;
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
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the module's library, from a crate of shims that uses the user's. */
final class ShimCrate {
    private static final Pattern BORROWING = Pattern.compile(
            "temporary value dropped|does not live long enough|borrowed data escapes|lifetime may not live");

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
        IdentityHashMap<Plan, Plan> replaced = compile(job, command, plans);
        Files.move(built, job.library(target));
        // rustc keeps the linker's output to itself. For a linker that writes no rule, the searches must do.
        new Libraries(job, target, searches, target.usualLibraryDirs()).record(linker.filesRead(job, rule, ""));
        return plans.stream().map(plan -> replaced.getOrDefault(plan, plan)).toList();
    }

    /** Returns what takes the place of each plan that rustc refused. */
    private static IdentityHashMap<Plan, Plan> compile(Job job, List<String> command, List<Plan> plans)
            throws IOException {
        List<Plan> types = plans.stream().filter(Plan.OwnType.class::isInstance).toList();
        List<Plan> others = plans.stream()
                .filter(plan -> !(plan instanceof Plan.OwnType) && !line(plan).isEmpty())
                .toList();
        String prelude = TextFile.resource(ShimCrate.class, "shim-prelude.rs")
                + (types.isEmpty() && others.stream().noneMatch(Plan.Called.class::isInstance)
                        ? ""
                        : TextFile.resource(ShimCrate.class, "object-prelude.rs"));
        // Every trial needs the lines of the types. They are sifted only if they fail by themselves.
        try {
            return sift(job, command, prelude + lines(types.stream()), others);
        } catch (BuildException e) {
            if (types.isEmpty() || Thread.currentThread().isInterrupted()) {
                throw e;
            }
            IdentityHashMap<Plan, Plan> replaced = sift(job, command, prelude, types);
            String kept = lines(types.stream().filter(type -> !replaced.containsKey(type)));
            replaced.putAll(sift(job, command, prelude + kept, others));
            return replaced;
        }
    }

    private static IdentityHashMap<Plan, Plan> sift(Job job, List<String> command, String prelude, List<Plan> pieces)
            throws IOException {
        IdentityHashMap<Plan, Plan> replaced = new IdentityHashMap<>();
        new GlueCrate(
                        job,
                        "nativeimport-shims.rs",
                        prelude,
                        command,
                        "cannot link " + job.module().name() + ":")
                .compile(IntStream.range(0, pieces.size()).boxed().toList(), i -> line(pieces.get(i)))
                .refused()
                .forEach((i, reason) -> replaced.put(pieces.get(i), without(pieces.get(i), reason)));
        return replaced;
    }

    private static String lines(Stream<Plan> plans) {
        return plans.map(plan -> line(plan) + "\n").collect(Collectors.joining());
    }

    /** Returns nothing for a plan that needs no line. */
    private static String line(Plan plan) {
        return switch (plan) {
            case Plan.Shimmed function -> Shim.text(function);
            case Plan.Struct struct -> struct.text();
            case Plan.OwnType(CrateType type) -> type.text();
            case Plan.Called(var _, String text) -> text;
            case Plan.Direct _, Plan.Global _, Plan.LeftOut _ -> "";
        };
    }

    private static Plan without(Plan plan, String reason) {
        if (plan instanceof Plan.Struct) {
            return plan;
        }
        return new Plan.LeftOut(
                plan.name(),
                BORROWING.matcher(reason).find()
                        ? "Java lends its arguments only for the call, and a result can borrow only from a first"
                                + " argument that is an object"
                        : "a call to it does not build: " + reason);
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
