package dev.nativeimport.shipping;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.source.ModuleSource;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Classes that are declared in Kotlin, Scala or Groovy, whose files may have any name and place. */
public final class OtherLanguages {
    private static final Pattern FILE = Pattern.compile(".*\\.(kt|scala|groovy)");

    /** Comments and literals are among the parts, so that nothing in them is taken for another. */
    private static final Pattern PART = Pattern.compile(
            "(?s)/\\*.*?\\*/|//[^\\n]*+|\"\"\".*?\"\"\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.)'"
                    + "|[{}]"
                    + "|\\bpackage[ \\t]++(?<package>[\\w.`]++)"
                    + "|@file\\s*:[\\s\\[\\w.]*?JvmName\\s*\\(\\s*(?:name\\s*=\\s*)?\"(?<facade>[^\"]++)\""
                    + "|(?<![:.])\\b(?:class|object|interface|trait)\\s++`?(?<type>[\\w$]++)",
            Pattern.UNICODE_CHARACTER_CLASS);

    private OtherLanguages() {}

    /** Returns the names of the modules whose class a file under some folders declares. */
    public static Set<String> declaredAmong(List<ModuleSource> modules, List<Path> folders) {
        Set<String> declared = new TreeSet<>();
        for (Path folder : modules.isEmpty() ? List.<Path>of() : folders) {
            collect(folder, declared);
        }
        declared.retainAll(modules.stream().map(ModuleSource::name).collect(Collectors.toSet()));
        return declared;
    }

    private static void collect(Path folder, Set<String> classes) {
        for (Path file : Folders.list(folder)) {
            String name = file.getFileName().toString();
            if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS) && !name.startsWith(".")) {
                collect(file, classes);
            } else if (FILE.matcher(name).matches() && Files.isRegularFile(file)) {
                classes.addAll(topLevelClasses(TextFile.read(file, Limits.SOURCE_FILE)));
            }
        }
    }

    static List<String> topLevelClasses(String text) {
        StringBuilder prefix = new StringBuilder();
        List<String> names = new ArrayList<>();
        int depth = 0;
        for (Matcher part = PART.matcher(text); part.find(); ) {
            depth += part.group().equals("{") ? 1 : part.group().equals("}") ? -1 : 0;
            if (depth == 0 && part.group("package") != null) {
                prefix.append(part.group("package").replace("`", "")).append('.');
            } else if (depth == 0) {
                Stream.of(part.group("facade"), part.group("type"))
                        .filter(Objects::nonNull)
                        .forEach(names::add);
            }
        }
        return names.stream().map(name -> prefix + name).toList();
    }
}
