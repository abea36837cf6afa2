package dev.nativeimport.javac;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.source.JavaNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The little that we need to know of a Java source before it is compiled. */
public final class JavaText {
    private JavaText() {}

    /** Returns the folder above a source's package folders; or its own folder, if it does not lie in them. */
    public static Path rootOf(Path file) {
        String packageName = packageOf(TextFile.read(file, Limits.SOURCE_FILE));
        Path folder = Folders.parent(file);
        if (!JavaNames.isClassName(packageName) || !folder.endsWith(packageName.replace('.', '/'))) {
            return folder;
        }
        for (String _ : packageName.split("\\.", -1)) {
            folder = Folders.parent(folder);
        }
        return folder;
    }

    private static String packageOf(String text) {
        StringBuilder code = new StringBuilder();
        for (int i = 0; i < text.length() && text.charAt(i) != ';'; i++) {
            String closing = text.startsWith("/*", i)
                    ? "*/"
                    : text.startsWith("//", i) || (i == 0 && text.startsWith("#!")) ? "\n" : null;
            if (closing != null) {
                i = text.indexOf(closing, i + 2) < 0
                        ? text.length()
                        : text.indexOf(closing, i + 2) + closing.length() - 1;
            } else if (!Character.isWhitespace(text.charAt(i))) {
                code.append(text.charAt(i));
            }
        }
        return code.indexOf("package") == 0 ? code.substring("package".length()) : "";
    }

    private static String code(String text) {
        return text.replaceAll(
                "(?s)/\\*.*?\\*/|//[^\\n]*+|'\\\\?\"'|\"\"\".*?\"\"\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"", " ");
    }

    /**
     * Returns the names that would be those of classes in a source's own package: each begins with a capital, is followed
     * by a dot somewhere, and is neither declared nor imported.
     */
    static List<String> classesUsed(Path file) {
        String text = TextFile.read(file, Limits.SOURCE_FILE);
        String code = code(text);
        Set<String> others = names("\\b(?:(?:class|interface|record|enum)\\s++|import\\s[^;]*\\.)([\\w$]++)", code)
                .collect(Collectors.toSet());
        String packageName = packageOf(text);
        return names("(?<![\\w$.])([A-Z][\\w$]*+)\\.", code)
                .filter(name -> !others.contains(name))
                .map(name -> packageName.isEmpty() ? name : packageName + "." + name)
                .toList();
    }

    private static Stream<String> names(String pattern, String code) {
        return Pattern.compile(pattern)
                .matcher(code)
                .results()
                .map(match -> match.group(1))
                .distinct();
    }

    /** Returns the names of the native and {@code @Fallback} methods of a source, sorted. */
    public static List<String> declaredNames(Path file) {
        String code = code(TextFile.read(file, Limits.SOURCE_FILE));
        return names("(?:\\bnative|@(?:dev\\.nativeimport\\.)?Fallback)\\b[^;{}=]*?(?<![@\\w$])([\\w$]++)\\s*\\(", code)
                .sorted()
                .toList();
    }
}
