package dev.nativeimport.settings;

import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Platform;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Settings that apply when every condition holds. */
public final class Rule {
    private static final List<String> CONDITIONS = List.of("module", "os", "arch", "compiler", "java", "exists");
    private static final Map<String, List<String>> KNOWN = Map.of(
            "os", List.of("linux", "macos", "windows", "freebsd", "openbsd", "netbsd", "aix", "solaris"),
            "arch", List.of("x86_64", "aarch64", "x86", "arm", "ppc64le", "ppc64", "riscv64", "s390x", "loongarch64"),
            "compiler", List.of("gcc", "clang", "rustc", "msvc"));
    private static final Pattern VERSION = Pattern.compile("\\s*(>=|<=|==|!=|=|>|<|)\\s*(\\d{1,4})\\s*");

    final List<Assignment> assignments;
    private final Map<String, List<String>> conditions = new LinkedHashMap<>();
    private final String where;
    private final Path base;

    /** What conditions are judged by. A null answer satisfies no condition. */
    public interface Situation {
        @Nullable
        String module();

        /** Returns the compiler's family. May run it. */
        @Nullable
        String compiler();

        /** Returns the architecture that the compiler builds for. May run it. */
        String arch();

        boolean exists(Path path);
    }

    Rule(Map<?, ?> when, List<Assignment> assignments, String where, Path base) {
        this.assignments = assignments;
        this.where = where;
        this.base = base;
        when.forEach((name, value) -> {
            if (!CONDITIONS.contains(String.valueOf(name))) {
                throw new ConfigException(where + ": unknown condition \"" + name + "\". The nearest valid one is "
                        + Spelling.nearest(String.valueOf(name), CONDITIONS) + ".");
            }
            List<?> options = value instanceof List<?> list ? list : List.of(value);
            conditions.put(
                    name.toString(),
                    options.stream()
                            .map(option -> check(name.toString(), option))
                            .toList());
        });
        for (Assignment assignment : assignments) {
            if (assignment.key().reach == Key.Reach.FINDING
                    && (when.containsKey("module") || when.containsKey("compiler"))) {
                throw new ConfigException(assignment.origin() + ": " + assignment.key()
                        + " is needed before there is a module or a compiler. Remove that condition from its rule.");
            }
        }
    }

    private String check(String name, Object option) {
        if (!(option instanceof String) && !(name.equals("java") && option instanceof Long)) {
            throw new ConfigException(where + ": the condition " + name
                    + " must be a string or a list of strings; found " + TomlText.of(option) + ".");
        }
        String text = TextFile.requireDecoded(option.toString(), where);
        String usual = switch (name) {
            case "os" -> Platform.os(text);
            case "arch" -> Platform.arch(text);
            case "compiler" ->
                text.toLowerCase(Locale.ROOT).replace("clang++", "clang").replace("g++", "gcc");
            default -> text;
        };
        List<String> known = KNOWN.get(name);
        if (known != null && !known.contains(usual)) {
            throw new ConfigException(where + ": " + name + " must be one of " + String.join(", ", known) + ", not \""
                    + text + "\"." + Spelling.hint(text, known));
        }
        if (name.equals("java") && !Arrays.stream(text.split(",", -1)).allMatch(VERSION.asMatchPredicate())) {
            throw new ConfigException(where
                    + ": java must be a version, such as \"25\", \">=25\" or \">=25, <27\"; found \"" + text + "\".");
        }
        return usual;
    }

    boolean holds(Situation situation) {
        // In the order of the list, so that a rule for another module starts no compiler.
        return CONDITIONS.stream().allMatch(name -> {
            List<String> options = conditions.get(name);
            return options == null || options.stream().anyMatch(option -> holds(name, option, situation));
        });
    }

    private boolean holds(String name, String option, Situation situation) {
        return switch (name) {
            case "module" -> situation.module() instanceof String module && Glob.matchesName(option, module);
            case "os" -> option.equals(Platform.os());
            case "arch" -> option.equals(situation.arch());
            case "compiler" -> option.equals(situation.compiler());
            case "java" -> Arrays.stream(option.split(",", -1)).allMatch(Rule::javaIs);
            default -> situation.exists(Folders.resolve(base, option));
        };
    }

    private static boolean javaIs(String comparison) {
        MatchResult match = VERSION.matcher(comparison).results().findFirst().orElseThrow();
        int order = Integer.compare(Runtime.version().feature(), Integer.parseInt(match.group(2)));
        String operator = match.group(1);
        if (operator.equals("!=")) {
            return order != 0;
        }
        return order == 0 ? operator.isEmpty() || operator.contains("=") : operator.contains(order < 0 ? "<" : ">");
    }
}
