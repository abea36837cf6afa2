package dev.nativeimport.toolchain;

import java.util.List;
import java.util.regex.Pattern;

/** Shortens what a tool printed, for a person. No decision rests on the result. */
public final class Diagnostics {
    private static final int LONGEST = 300;
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*[mK]");
    private static final Pattern LABEL = Pattern.compile("^.*?\\b(?:[Ee]rror(?:\\[\\w+])?: |(?=undefined ))");
    private static final Pattern FOLDERS =
            Pattern.compile("(?<![\\w.*)])(?:(?:/[^/\\s:'\"]+)+/|[A-Za-z]:(?:[/\\\\][^/\\\\\\s:'\"]+)*[/\\\\])");

    private Diagnostics() {}

    /** Returns the first error as one line, without its place and without this machine's folders. */
    public static String gist(String diagnostics) {
        List<String> lines = COLOUR.matcher(diagnostics)
                .replaceAll("")
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.substring(0, Math.min(line.length(), 10 * LONGEST)))
                .toList();
        String line = lines.stream()
                .filter(LABEL.asPredicate())
                .findFirst()
                .orElse(lines.isEmpty() ? "it gave no reason" : lines.getFirst());
        String text = FOLDERS.matcher(LABEL.matcher(line).replaceFirst(""))
                .replaceAll("")
                .replaceAll("[‘’`]", "'")
                .strip();
        return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    }
}
