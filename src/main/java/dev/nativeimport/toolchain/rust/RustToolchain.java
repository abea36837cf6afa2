package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.CompileCommand;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.Toolchain;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds Rust modules. */
public final class RustToolchain implements Toolchain {
    @Override
    public Compiler compiler(Job job) {
        return Rustc.find(job);
    }

    @Override
    public Product build(Job job) throws IOException {
        warnOfIdleSettings(job);
        TextFile.requireUtf8(job.source());
        Flags given = new Flags(job, compiler(job));
        Dependencies dependencies = Dependencies.build(job, given);
        Flags flags = given.with(dependencies.options());
        Crate crate = Crate.compile(job, flags);
        Unmangled unmangled = new Unmangled(crate, flags.compiler);
        List<Plan> exported = unmangled.plan();
        List<Routine> functions = PlainFunctions.in(crate.outline());
        List<Candidate> candidates = candidates(crate, exported, !functions.isEmpty());
        TypeProbe probe = TypeProbe.ask(
                job,
                flags,
                crate,
                Stream.concat(
                                functions.stream().flatMap(function -> Stream.ofNullable(function.question())),
                                candidates.stream().flatMap(Candidate::questions))
                        .distinct()
                        .toList());
        CallPlans calls = new CallPlans(new Inventory(crate.name(), candidates, probe), probe, flags.level() > 0);
        List<Plan> planned = new ArrayList<>(merge(
                functions.stream()
                        .map(function -> PlainFunctions.plan(function, probe, calls))
                        .toList(),
                exported));
        planned.addAll(calls.plans);
        crate.outline()
                .all(Item.Kind.STRUCT)
                .filter(item -> item.isReachable() && item.isReprC() && !item.isGeneric())
                .forEach(item -> planned.add(new Plan.Struct(item)));
        List<Plan> linked = ShimCrate.link(job, flags, crate, planned);
        Api api = Binder.bind(
                Library.read(job.library(flags.compiler.target())),
                linked,
                unmangled,
                calls,
                crate.outline(),
                job.config().flag(Key.TYPED));
        return new Product(
                api,
                comments(crate.outline(), linked),
                Stream.concat(crate.files().stream(), dependencies.files().stream())
                        .toList(),
                flags.compiler.target());
    }

    /**
     * A struct that an exported function passes by value is a record for that reason, and so no class. Nothing is asked
     * about records that only such functions can use.
     */
    private static List<Candidate> candidates(Crate crate, List<Plan> exported, boolean hasPlainFunctions) {
        Set<String> byValue = exported.stream()
                .flatMap(plan -> switch (plan) {
                    case Plan.Direct direct -> Conventions.structs(direct.signature());
                    case Plan.Shimmed shimmed -> Conventions.structs(shimmed.signature());
                    default -> Stream.empty();
                })
                .flatMap(struct -> crate.outline().structs(struct.spelling()).stream())
                .map(Item::path)
                .collect(Collectors.toSet());
        List<Candidate> all = Candidate.in(crate.outline()).stream()
                .filter(each -> Candidate.isRecord(each.definition())
                        || !byValue.contains(each.definition().path()))
                .toList();
        return hasPlainFunctions
                        || all.stream()
                                .anyMatch(each -> !Candidate.isRecord(each.definition())
                                        || !each.members().isEmpty())
                ? all
                : List.of();
    }

    /** A crate has no helpers in C. */
    @Override
    public List<CompileCommand> commands(Job job) {
        return List.of();
    }

    private static void warnOfIdleSettings(Job job) {
        Config config = job.config();
        for (Key key : List.of(
                Key.SOURCES, Key.INCLUDE_DIRS, Key.PARALLEL, Key.EXPORT, Key.MACROS, Key.PROFILE, Key.COVERAGE)) {
            if (config.has(key) && !config.text(key).equals("false")) {
                job.log()
                        .warn(config.effective(key).getFirst().origin() + ": " + key + " has no effect on "
                                + job.module().name() + ", which is Rust.");
            }
        }
        for (String name : config.list(Key.SANITIZE).stream().limit(1).toList()) {
            job.log()
                    .warn(config.origin(Key.SANITIZE, name) + ": sanitize has no effect on "
                            + job.module().name() + ", which is Rust. Check its unsafe code with Miri instead.");
        }
    }

    /** A plain function may have a symbol too, and is bound by that only if it passes more than numbers and text. */
    private static List<Plan> merge(List<Plan> plain, List<Plan> exported) {
        Map<String, Plan> plans = new LinkedHashMap<>();
        plain.forEach(plan -> plans.put(plan.name(), plan));
        exported.forEach(plan -> plans.merge(
                plan.name(),
                plan,
                (first, other) ->
                        first instanceof Plan.Shimmed || (first instanceof Plan.Called && other instanceof Plan.LeftOut)
                                ? first
                                : other));
        return List.copyOf(plans.values());
    }

    private static Map<String, String> comments(Outline outline, List<Plan> plans) {
        Map<String, String> comments = new HashMap<>();
        outline.exported().forEach((symbol, item) -> comments.put(symbol, item.comment()));
        outline.items.stream()
                .filter(item -> item.isTopLevelFunction() || item.isTopLevelConstant())
                .forEach(item -> comments.put(item.plainName(), item.comment()));
        for (Plan plan : plans) {
            if (plan instanceof Plan.OwnType(CrateType type)) {
                comments.putIfAbsent(type.name(), type.candidate().definition().comment());
            } else if (plan instanceof Plan.Called(Call call, var _) && call.owner() instanceof CrateType owner) {
                comments.putIfAbsent(
                        (call.role() == Call.Role.FUNCTION ? "" : owner.name() + ".") + call.name(), call.comment());
            }
        }
        return comments;
    }
}
