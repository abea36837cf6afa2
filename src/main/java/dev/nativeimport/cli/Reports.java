package dev.nativeimport.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.builder.Build;
import dev.nativeimport.builder.Order;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.crash.Explanation;
import dev.nativeimport.cruntime.CrashLog;
import dev.nativeimport.cruntime.Crashes;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.Limits;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.Language;
import dev.nativeimport.toolchain.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code inspect} and {@code explain} print. */
final class Reports {
    private static final Map<NativeClass.Duty, String> DUTIES = Map.of(
            NativeClass.Duty.EQUALS, "equals",
            NativeClass.Duty.HASH, "hashCode",
            NativeClass.Duty.COMPARE, "compareTo",
            NativeClass.Duty.ITERATE, "iterator",
            NativeClass.Duty.TEXT, "toString");

    private Reports() {}

    static void inspect(Order order, Build build) {
        System.out.println(build.name() + "\n  source:  " + order.module().file() + "\n  library: " + build.library());
        List<Member> members = build.api().members();
        section(
                "Functions",
                members.stream()
                        .filter(Member.Function.class::isInstance)
                        .map(member -> member.declaration() + remarks((Member.Function) member, build)));
        section("Constants", members.stream().filter(Reports::isConstant).map(Member::declaration));
        section(
                "Globals",
                members.stream()
                        .filter(member -> member instanceof Member.Variable && !isConstant(member))
                        .map(Member::declaration));
        section(
                "Types",
                Stream.concat(
                                build.api().withoutNewcomers().types().stream().filter(Type.Struct.class::isInstance),
                                build.api().onlyNewcomers().types().stream())
                        .map(Reports::describe));
        section("Classes", build.api().objects().owners().stream().flatMap(Reports::describe));
        section("Enums", build.api().objects().enums().stream().map(each -> each.name() + " " + each.constants()));
        section(
                "Left out",
                build.api().leftOut().entrySet().stream().map(entry -> entry.getKey() + ": " + entry.getValue()));
        Config config = order.settings(build);
        section(
                "Settings",
                Stream.of(Key.values())
                        .flatMap(key -> config.has(key)
                                ? config.effective(key).stream()
                                        .map(set -> key + " = " + set.shown() + "    (" + set.origin() + ")")
                                : config.text(key).isEmpty()
                                        ? Stream.empty()
                                        : Stream.of(key + " = \"" + config.text(key) + "\"    (default)")));
        section(
                "Environment",
                Config.MAKE_VARIABLES.stream()
                        .filter(name -> System.getenv(name) != null)
                        .map(name -> name + "=" + System.getenv(name)));
    }

    /** A {@code static const} has no symbol, and is read through one of ours. */
    private static boolean isConstant(Member member) {
        return member instanceof Member.Constant
                || (member instanceof Member.Variable variable
                        && variable.symbol().name().startsWith(Surface.OURS + "constant_"));
    }

    private static String describe(Type type) {
        if (type instanceof Type.Callback typedef) {
            return typedef.signature().declaration("(*" + typedef.name() + ")");
        }
        if (!(type instanceof Type.Struct struct)) {
            return type.spelling() + " (only behind a Ptr)";
        }
        return struct.spelling() + " (" + struct.size() + " bytes)"
                + (Obstacles.ofValue(struct) instanceof String reason ? "    [no record: " + reason + "]" : "");
    }

    private static Stream<String> describe(NativeClass type) {
        Stream<String> members = Stream.of(
                        type.constructors().stream()
                                .map(each -> each.signature().declaration("new")),
                        type.methods().stream().map(Member::declaration),
                        type.statics().stream().map(each -> "static " + each.declaration()),
                        type.duties().keySet().stream()
                                .sorted()
                                .map(DUTIES::get)
                                .filter(Objects::nonNull))
                .flatMap(lines -> lines);
        return Stream.concat(
                Stream.of(type.name() + (type.bases().isEmpty() ? "" : ": " + String.join(", ", type.bases()))),
                members.map(line -> "  " + line));
    }

    private static String remarks(Member.Function function, Build build) {
        Config config = build.config();
        List<String> remarks = new ArrayList<>(function.signature().contracts());
        if (Glob.matchesAny(config.list(Key.CRITICAL), function.name())
                && !build.api().objects().dynamic()
                && !Lowering.takesLambdas(build.api())) {
            remarks.add(
                    function.signature().takesCallback()
                            ? "refused: it is listed as critical, and takes a callback"
                            : "critical, by the setting");
        } else if (function.isShortcut() && !config.flag(Key.ISOLATE)) {
            remarks.add("critical: no loop, call or system call");
        }
        if (!function.shim().isEmpty()) {
            remarks.add("through a shim");
        }
        if (function.freedBy() != null) {
            remarks.add("owned");
        }
        if (Glob.matchesAny(config.list(Key.ERRNO), function.name())) {
            remarks.add("errno");
        }
        return remarks.isEmpty() ? "" : "    [" + String.join("; ", remarks) + "]";
    }

    static void explain(Order order) {
        Build fresh = order.fresh();
        String name = order.module().name();
        if (fresh != null) {
            System.out.println(name + " is fresh: its " + fresh.entry().facts().size()
                    + " inputs are as they were.\n  library: " + fresh.library());
        } else {
            System.out.println(name + " is stale, and its next use will build it:");
            order.reasons().forEach(reason -> System.out.println("  " + reason));
        }
        section(
                "Commands of its last build, run in " + order.module().folder(),
                order.commands().lines().distinct());
    }

    /** Returns whether this is a file that is no source by its name. A JVM's log may have been called anything. */
    static boolean mayBeCrashLog(Path file) {
        return Files.isRegularFile(file)
                && Language.allEndings().stream().noneMatch(file.toString().replaceFirst("\\.in$", "")::endsWith)
                && !file.toString().endsWith(".java");
    }

    /** Returns null if the file is no log. */
    static @Nullable CrashLog crashLog(Path file) throws IOException {
        return mayBeCrashLog(file) && Files.size(file) <= Limits.SOURCE_FILE
                ? Crashes.CURRENT.read(new String(Limits.read(file, Limits.SOURCE_FILE), UTF_8))
                : null;
    }

    static void explainCrash(CrashLog log, Cache cache) {
        System.out.println(Explanation.of(log, log.javaMethods(), List.of(cache))
                .orElse(
                        log.code().isEmpty()
                                ? "The log ends before its list of libraries, so the place is not known."
                                : "The JVM had loaded no module, so the cause lies elsewhere."));
    }

    private static void section(String title, Stream<String> lines) {
        String text = lines.map(line -> "  " + line + "\n").collect(joining());
        System.out.print(text.isEmpty() ? "" : "\n" + title + ":\n" + text);
    }

    static String size(long bytes) {
        return bytes < 1 << 20
                ? (bytes + 1023) / 1024 + " KB"
                : String.format(Locale.ROOT, "%.1f MB", bytes / (double) (1 << 20));
    }
}
