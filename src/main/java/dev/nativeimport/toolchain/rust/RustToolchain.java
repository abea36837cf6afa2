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
        Flags flags = given.with(dependencies);
        Crate crate = Crate.compile(job, flags);
        Unmangled unmangled = new Unmangled(crate, flags.compiler);
        List<Plan> planned = new ArrayList<>(merge(PlainFunctions.plan(job, flags, crate), unmangled.plan()));
        crate.outline()
                .all(Item.Kind.STRUCT)
                .filter(item -> item.isReachable()
                        && item.isReprC()
                        && !Token.at(item.tokens(), 0).is("<"))
                .forEach(item -> planned.add(new Plan.Struct(item)));
        List<Plan> linked = ShimCrate.link(job, flags, crate, planned);
        Api api = Binder.bind(
                Library.read(job.library(flags.compiler.target())),
                linked,
                unmangled,
                crate.outline(),
                job.config().flag(Key.TYPED));
        return new Product(api, comments(crate.outline()), Stream.concat(crate.files().stream(), dependencies.files().stream()).toList(), flags.compiler.target());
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

    /** A plain function may have a symbol too, and is bound by that only if it cannot be bound as a plain one. */
    private static List<Plan> merge(List<Plan> plain, List<Plan> exported) {
        Map<String, Plan> plans = new LinkedHashMap<>();
        plain.forEach(plan -> plans.put(plan.name(), plan));
        exported.forEach(plan ->
                plans.merge(plan.name(), plan, (first, other) -> first instanceof Plan.LeftOut ? other : first));
        return List.copyOf(plans.values());
    }

    private static Map<String, String> comments(Outline outline) {
        Map<String, String> comments = new HashMap<>();
        outline.exported().forEach((symbol, item) -> comments.put(symbol, item.comment()));
        outline.items.stream()
                .filter(item -> item.isTopLevelFunction() || item.isTopLevelConstant())
                .forEach(item -> comments.put(item.plainName(), item.comment()));
        return comments;
    }
}
