package dev.nativeimport.project;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.Root;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells which modules a project's file may be about, when it has a mistake and so cannot say. */
final class BrokenFile {
    private static final Pattern KEY = Pattern.compile(
            "(?<![\\p{javaJavaIdentifierPart}.])" + "([\\p{javaJavaIdentifierPart}.]++)[\"']?[ \\t]*+=");

    private BrokenFile() {}

    /** Returns whether the file of a root could decide what source a name has. */
    static boolean concerns(String name, Root root) {
        // An alias in a nested table has only the end of its name on its own line.
        return !root.sourcesOf(name).isEmpty()
                || (!root.sourcesOf(name, true).isEmpty() && text(root).contains(Key.COMPILE_PYTHON.toString()))
                || possibleAliases(root).stream().anyMatch(key -> name.equals(key) || name.endsWith("." + key));
    }

    /** Returns each key after the word {@code aliases} that could be a class name. */
    static Set<String> possibleAliases(Root root) {
        Set<String> names = new TreeSet<>();
        String text = text(root);
        int start = text.indexOf(Key.ALIASES.toString());
        Matcher keys = KEY.matcher(
                start < 0 ? "" : text.substring(start + Key.ALIASES.toString().length()));
        while (keys.find()) {
            String name = keys.group(1).replaceFirst("^(" + Key.ALIASES + ")?\\.", "");
            if (JavaNames.isClassName(name) && Key.find(name) == null) {
                names.add(name);
            }
        }
        return names;
    }

    private static String text(Root root) {
        try {
            return ProjectFile.find(root.location()) instanceof Path file
                    ? TextFile.read(file, Limits.SETTINGS_FILE)
                    : "";
        } catch (ConfigException _) {
            return "";
        }
    }
}
