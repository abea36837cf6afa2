package dev.nativeimport.sweep;

import java.util.regex.Pattern;

/** Patterns in which a star stands for any text. */
final class Wildcards {
    private Wildcards() {}

    static boolean match(String pattern, String text) {
        return pattern.equals("*") || text.matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q"));
    }
}
