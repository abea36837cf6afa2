package dev.nativeimport.javac;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.source.JavaNames;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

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

    /** Returns the names of the native and {@code @Fallback} methods of a source, sorted. */
    public static List<String> declaredNames(Path file) {
        String code = TextFile.read(file, Limits.SOURCE_FILE)
                .replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*+|\"\"\".*?\"\"\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"", " ");
        return Pattern.compile(
                        "(?:\\bnative|@(?:dev\\.nativeimport\\.)?Fallback)\\b[^;{}=]*?(?<![@\\w$])([\\w$]++)\\s*\\(")
                .matcher(code)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .sorted()
                .toList();
    }
}
