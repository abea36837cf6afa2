package dev.nativeimport.settings;

import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Platform;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Settings that apply when every condition holds. */
final class Rule {
    /** In the order in which they are judged, so that a rule for another module starts no compiler. */
    private enum Condition {
        MODULE(""),
        OS("linux macos windows freebsd openbsd netbsd aix solaris"),
        ARCH("x86_64 aarch64 x86 arm ppc64le ppc64 riscv64 s390x loongarch64"),
        COMPILER("gcc clang rustc msvc"),
        JAVA(""),
        EXISTS("");

        /** The values that it may have, or nothing if it may have any. */
        private final String known;

        Condition(String known) {
            this.known = known;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final Pattern VERSION = Pattern.compile("\\s*(>=|<=|==|!=|=|>|<|)\\s*(\\d{1,4})\\s*");

    final List<Assignment> assignments;
    private final Map<Condition, List<String>> conditions = new EnumMap<>(Condition.class);
    private final String where;
    private final Path base;

    Rule(Map<?, ?> when, List<Assignment> assignments, String where, Path base) {
        this.assignments = assignments;
        this.where = where;
        this.base = base;
        when.forEach((name, value) -> {
            List<String> names =
                    Stream.of(Condition.values()).map(Condition::toString).toList();
            if (!names.contains(String.valueOf(name))) {
                throw new ConfigException(where + ": unknown condition \"" + name + "\". The nearest valid one is "
                        + Spelling.nearest(String.valueOf(name), names) + ".");
            }
            Condition condition = Condition.valueOf(name.toString().toUpperCase(Locale.ROOT));
            List<?> options = value instanceof List<?> list ? list : List.of(value);
            conditions.put(
                    condition,
                    options.stream().map(option -> check(condition, option)).toList());
        });
        for (Assignment assignment : assignments) {
            if (assignment.key().reach == Key.Reach.FINDING
                    && (conditions.containsKey(Condition.MODULE) || conditions.containsKey(Condition.COMPILER))) {
                throw new ConfigException(assignment.origin() + ": " + assignment.key()
                        + " is needed before there is a module or a compiler. Remove that condition from its rule.");
            }
        }
    }

    private String check(Condition name, Object option) {
        if (!(option instanceof String) && !(name == Condition.JAVA && option instanceof Long)) {
            throw new ConfigException(where + ": the condition " + name
                    + " must be a string or a list of strings; found " + TomlText.of(option) + ".");
        }
        String text = TextFile.requireDecoded(option.toString(), where);
        String usual = switch (name) {
            case OS -> Platform.os(text);
            case ARCH -> Platform.arch(text);
            case COMPILER ->
                text.toLowerCase(Locale.ROOT).replace("clang++", "clang").replace("g++", "gcc");
            default -> text;
        };
        List<String> known = List.of(name.known.split(" ", -1));
        if (!name.known.isEmpty() && !known.contains(usual)) {
            throw new ConfigException(where + ": " + name + " must be one of " + String.join(", ", known) + ", not \""
                    + text + "\"." + Spelling.hint(text, known));
        }
        if (name == Condition.JAVA && !Arrays.stream(text.split(",", -1)).allMatch(VERSION.asMatchPredicate())) {
            throw new ConfigException(where
                    + ": java must be a version, such as \"25\", \">=25\" or \">=25, <27\"; found \"" + text + "\".");
        }
        return usual;
    }

    boolean holds(Situation situation) {
        return conditions.entrySet().stream()
                .allMatch(each -> each.getValue().stream().anyMatch(option -> holds(each.getKey(), option, situation)));
    }

    private boolean holds(Condition name, String option, Situation situation) {
        return switch (name) {
            case MODULE ->
                situation
                        .module()
                        .filter(module -> Glob.matchesName(option, module))
                        .isPresent();
            case OS -> option.equals(situation.os());
            case ARCH -> option.equals(situation.arch());
            case COMPILER ->
                option.equals(situation.tool().map(Situation.Tool::family).orElse(""));
            case JAVA -> Arrays.stream(option.split(",", -1)).allMatch(Rule::javaIs);
            case EXISTS -> situation.inputs().exists(Folders.resolve(base, option));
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
