package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A public function at the top level of a crate.
 *
 * @param conditions its {@code #[cfg]} attributes
 * @param foreign whether it is {@code extern}
 * @param parameters each as {@code name: type}
 */
record Item(
        String name,
        String conditions,
        boolean foreign,
        boolean generic,
        List<String> parameters,
        String result,
        String comment) {
    private static final Pattern NOISE = Pattern.compile(
            "//[^\\n]*+|/\\*|(?<!\\w)b?r(#*+)\"(?s:.*?)\"\\1|\"(?:[^\"\\\\]++|\\\\(?s:.))*+\"|'(?:[^'\\\\]|\\\\[^']*+'?)'|[{}]");
    private static final Pattern FUNCTION = Pattern.compile(
            "((?:#\\[[^\\]]*+]\\s*+)*+)\\bpub\\s++((?:(?:const|async|unsafe|extern)\\s++)*+)fn\\s++((?:r#)?[^\\s(<]++)\\s*+(<[^(]*>)?\\s*+\\(([^{]*?)\\)\\s*+(?:->([^{]*?))?(?:\\bwhere\\b[^{]*+)?\\{");
    private static final Pattern ALIAS = Pattern.compile("\\btype\\s+(\\w+)\\s*=([^;]+);");

    /** Returns the items of a source, with the crate's own type aliases resolved. */
    static List<Item> scan(String source) {
        String top = topLevel(source);
        Map<String, String> aliases = new HashMap<>();
        ALIAS.matcher(top)
                .results()
                .forEach(match -> aliases.put(match.group(1), match.group(2).strip()));
        UnaryOperator<String> resolve = type -> Pattern.compile("\\w+")
                .matcher(type.replaceAll("'\\w+", ""))
                .replaceAll(word -> Matcher.quoteReplacement(aliases.getOrDefault(word.group(), word.group())))
                .strip();
        return FUNCTION.matcher(top)
                .results()
                .map(match -> new Item(
                        match.group(3),
                        source.substring(match.start(1), match.end(1))
                                .lines()
                                .filter(line -> line.strip().startsWith("#[cfg("))
                                .collect(joining("\n")),
                        match.group(2).contains("extern"),
                        match.group(2).contains("async")
                                || (match.group(4) != null && !match.group(4).matches("<[\\s,]*('\\w+[\\s,]*)*>")),
                        Stream.of(match.group(5).split(",(?![^<(]*[>)])", -1))
                                .filter(text -> text.contains(":"))
                                .map(text -> text.substring(0, text.indexOf(':'))
                                                .replaceFirst("^\\s*(mut\\s)?\\s*(r#)?", "")
                                                .strip()
                                        + ": " + resolve.apply(text.substring(text.indexOf(':') + 1)))
                                .toList(),
                        match.group(6) == null ? "()" : resolve.apply(match.group(6)),
                        commentAbove(source, match.start())))
                .toList();
    }

    /** Returns the text with comments, literals and the insides of braces turned into spaces. */
    private static String topLevel(String source) {
        char[] text = source.toCharArray();
        Matcher noise = NOISE.matcher(source);
        int depth = 0;
        int opened = 0;
        for (int from = 0; noise.find(from); ) {
            from = noise.group().equals("/*") ? endOfComment(source, noise.start()) : noise.end();
            if (noise.group().equals("{")) {
                opened = depth++ == 0 ? from : opened;
            } else if (!noise.group().equals("}")) {
                Arrays.fill(text, noise.start(), from, ' ');
            } else if (--depth == 0) {
                Arrays.fill(text, opened, noise.start(), ' ');
            }
        }
        return new String(text);
    }

    private static int endOfComment(String source, int start) {
        int at = start + 2;
        for (int depth = 1; depth > 0 && at < source.length(); ) {
            int step = source.startsWith("/*", at) ? 1 : source.startsWith("*/", at) ? -1 : 0;
            depth += step;
            at += step == 0 ? 1 : 2;
        }
        return at;
    }

    private static String commentAbove(String source, int start) {
        List<String> above = source.substring(Math.max(0, start - 10_000), start)
                .lines()
                .map(String::strip)
                .toList()
                .reversed();
        return above.stream()
                .takeWhile(line -> line.startsWith("///"))
                .map(line -> line.substring(3).strip())
                .toList()
                .reversed()
                .stream()
                .collect(joining("\n"));
    }

    String javaName() {
        return name.replace("r#", "");
    }
}
