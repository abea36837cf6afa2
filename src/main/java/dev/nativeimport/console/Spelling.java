package dev.nativeimport.console;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private Spelling() {}

    /** Returns the known name with the fewest edits from {@code typed}, or null if there are no names. */
    public static @Nullable String nearest(String typed, Collection<String> known) {
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String name : known) {
            int edits = edits(typed, name);
            if (edits < least) {
                least = edits;
                best = name;
            }
        }
        return best;
    }

    /** Returns a sentence that suggests a known name, or nothing if none is close. */
    public static String hint(String typed, Collection<String> known) {
        String best = nearest(typed, known);
        return best != null && edits(typed, best) <= Math.max(Math.min(2, typed.length() / 2), typed.length() / 3)
                ? " Did you mean " + best + "?"
                : "";
    }

    private static int edits(String typed, String name) {
        String a = typed.substring(0, Math.min(typed.length(), 200)).toLowerCase(Locale.ROOT);
        String b = name.toLowerCase(Locale.ROOT);
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
