package dev.nativeimport.host;

import dev.nativeimport.error.ConfigException;
import java.util.ArrayList;
import java.util.List;

/** A program on Windows gets one line of text, which its C runtime splits into words again. */
final class WindowsCommandLine {
    private WindowsCommandLine() {}

    static List<String> quoted(List<String> words) {
        String program = words.getFirst();
        boolean batch = program.matches("(?is).*\\.(bat|cmd)");
        // Under this property Java escapes quotes by itself, and refuses a word that has been quoted for it.
        boolean javaQuotes = "false".equalsIgnoreCase(System.getProperty("jdk.lang.Process.allowAmbiguousCommands"));
        List<String> result = new ArrayList<>(List.of(program));
        for (String word : words.subList(1, words.size())) {
            if (batch && word.matches("(?s).*[%!\"\\r\\n].*")) {
                throw new ConfigException(program + " is a batch file, and cmd would not pass it " + word
                        + " as it stands. Run a program in its place, or leave out % ! \" and line breaks.");
            }
            result.add(javaQuotes || word.matches("[\\w./:\\\\+@-]+") ? word : quoted(word));
        }
        return result;
    }

    /** Backslashes are plain, except before a quote. Quotes also keep MinGW's programs from expanding wildcards. */
    private static String quoted(String word) {
        return '"' + word.replaceAll("(\\\\*)(\"|\\z)", "$1$1$2").replace("\"", "\\\"") + '"';
    }
}
