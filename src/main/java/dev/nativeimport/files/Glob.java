package dev.nativeimport.files;

import dev.nativeimport.error.ConfigException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Patterns with {@code *}, {@code ?}, {@code [a-z]} and, for any number of folders, {@code **}. A backslash makes the
 * next character plain; but on Windows one that a user wrote is a slash. On disk, wildcards pass over names that start with a dot, as in a shell.
 */
public final class Glob {
    private static final String SPECIAL = "*?[\\";

    private final String pattern;
    private final String[] parts;
    private final Set<Path> found = new TreeSet<>();
    private final Set<String> seen = new HashSet<>();
    private int visited;

    private Glob(String pattern) {
        this.pattern = pattern;
        this.parts = split(pattern);
    }

    public static boolean hasWildcard(String pattern) {
        for (int i = 0; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            if (c == '\\') {
                i++;
            } else if (c == '*' || c == '?' || c == '[') {
                return true;
            }
        }
        return false;
    }

    /** Returns {@code pattern} as an absolute pattern, in which the characters of {@code base} are plain. */
    public static String under(Path base, String pattern) {
        String slashed = Folders.slashed(pattern);
        int special = 0;
        while (special < slashed.length() && SPECIAL.indexOf(slashed.charAt(special)) < 0) {
            special++;
        }
        // Only what comes before the first wildcard need be a path.
        int rest = special == slashed.length() ? special : slashed.lastIndexOf('/', special) + 1;
        StringBuilder whole = new StringBuilder();
        for (char c : Folders.slashed(Folders.resolve(base, slashed.substring(0, rest)))
                .toCharArray()) {
            whole.append(SPECIAL.indexOf(c) >= 0 ? "\\" : "").append(c);
        }
        for (String part : slashed.substring(rest).split("/", -1)) {
            if (part.equals("..")) {
                whole.setLength(Math.max(1, whole.lastIndexOf("/")));
            } else if (!part.isEmpty() && !part.equals(".")) {
                whole.append(whole.charAt(whole.length() - 1) == '/' ? "" : "/").append(part);
            }
        }
        return whole.toString();
    }

    /** Returns the text that a pattern without wildcards stands for. */
    public static String plain(String pattern) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < pattern.length(); i++) {
            text.append(pattern.charAt(pattern.charAt(i) == '\\' && i + 1 < pattern.length() ? ++i : i));
        }
        return text.toString();
    }

    public static boolean matchesAny(Collection<String> patterns, String name) {
        for (String pattern : patterns) {
            if (matchesName(pattern, name)) {
                return true;
            }
        }
        return false;
    }

    /** Matches one name, in time proportional to the product of the two lengths at worst. */
    public static boolean matchesName(String pattern, String name) {
        int p = 0;
        int n = 0;
        int afterStar = -1;
        int swallowed = 0;
        while (n < name.length()) {
            if (p < pattern.length() && pattern.charAt(p) == '*') {
                afterStar = ++p;
                swallowed = n;
                continue;
            }
            int next = p < pattern.length() ? step(pattern, p, name.charAt(n)) : -1;
            if (next >= 0) {
                p = next;
                n++;
            } else if (afterStar >= 0) {
                p = afterStar;
                n = ++swallowed;
            } else {
                return false;
            }
        }
        while (p < pattern.length() && pattern.charAt(p) == '*') {
            p++;
        }
        return p == pattern.length();
    }

    /** Returns the position after the pattern element at {@code p} if it matches {@code c}, else -1. */
    private static int step(String pattern, int p, char c) {
        char head = pattern.charAt(p);
        if (head == '\\' && p + 1 < pattern.length()) {
            return pattern.charAt(p + 1) == c ? p + 2 : -1;
        }
        int close = head == '[' ? pattern.indexOf(']', p + 2) : -1;
        if (close < 0) {
            return head == '?' || head == c ? p + 1 : -1;
        }
        boolean negated = pattern.charAt(p + 1) == '!' || pattern.charAt(p + 1) == '^';
        boolean member = false;
        for (int i = negated ? p + 2 : p + 1; i < close; i++) {
            char low = pattern.charAt(i);
            if (i + 2 < close && pattern.charAt(i + 1) == '-') {
                i += 2;
            }
            member |= low <= c && c <= pattern.charAt(i);
        }
        return member != negated ? close + 1 : -1;
    }

    /** Returns whether a pattern names {@code file} or a folder above it. Reads nothing from disk. */
    public static boolean covers(String pattern, Path file) {
        String[] names = Folders.slashed(file).split("/", -1);
        boolean[] reached = new boolean[names.length + 1];
        reached[0] = true;
        for (String part : split(pattern)) {
            boolean[] next = new boolean[reached.length];
            for (int i = 0; i < next.length; i++) {
                next[i] = part.equals("**")
                        ? reached[i] || (i > 0 && next[i - 1])
                        : i > 0 && reached[i - 1] && matchesName(part, names[i - 1]);
            }
            reached = next;
        }
        for (boolean any : reached) {
            if (any) {
                return true;
            }
        }
        return false;
    }

    // "**.h" is commonly typed for "**/*.h".
    private static String[] split(String pattern) {
        List<String> parts = new ArrayList<>();
        for (String part : pattern.split("/", -1)) {
            if (part.startsWith("**") && part.length() > 2) {
                parts.add("**");
            }
            parts.add(part);
        }
        return parts.toArray(new String[0]);
    }

    /** Returns the regular files that an absolute pattern matches, sorted. */
    public static List<Path> expand(String pattern) {
        Glob glob = new Glob(pattern);
        // On Windows, two slashes begin the names of a server and a share.
        int rootParts = pattern.startsWith("//") ? Math.min(4, glob.parts.length) : 1;
        glob.walk(new File(plain(String.join("/", Arrays.copyOf(glob.parts, rootParts))) + File.separator), rootParts);
        return List.copyOf(glob.found);
    }

    private void walk(File at, int index) {
        if (index == parts.length) {
            if (at.isFile() && found.add(at.toPath()) && found.size() > Limits.GLOB_MATCHES) {
                throw tooWide("matches more than " + Limits.GLOB_MATCHES + " files");
            }
            return;
        }
        String part = parts[index];
        if (!hasWildcard(part)) {
            walk(new File(at, plain(part)), index + 1);
            return;
        }
        // Each real folder is read once for each part of the pattern, which ends loops of symbolic links.
        String[] names = at.isDirectory() && seen.add(index + Folders.identity(at)) ? at.list() : null;
        if (names == null) {
            return;
        }
        visited += names.length;
        if (visited > Limits.NAMES_VISITED) {
            throw tooWide("searches more than " + Limits.NAMES_VISITED + " names");
        }
        Arrays.sort(names);
        boolean anyDepth = part.equals("**");
        if (anyDepth) {
            walk(at, index + 1);
        }
        for (String name : names) {
            if ((!name.startsWith(".") || part.startsWith(".")) && matchesName(part, name)) {
                File child = new File(at, name);
                if (anyDepth && child.isDirectory()) {
                    walk(child, index);
                } else if (!anyDepth || index + 1 == parts.length) {
                    walk(child, index + 1);
                }
            }
        }
    }

    private ConfigException tooWide(String problem) {
        return new ConfigException("the pattern " + pattern + " " + problem + ". Make it narrower.");
    }
}
