package dev.nativeimport.source;

import dev.nativeimport.error.ConfigException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the settings in the comments above a source's first code. */
public final class HeaderLines {
    private static final Pattern SETTING = Pattern.compile(
            "(?i)[\\s\\h/*#!]*+nativeimport[\\s\\h]*+(?::|(?=[\\w.]++\\s*=))[\\s\\h]*(.*)", Pattern.DOTALL);
    private static final Pattern MISPLACED = Pattern.compile(
            "(?i)(?://|/\\*|#|^\\s*\\*)[\\s\\h/*!]*+nativeimport[\\s\\h]*+:[\\s\\h]*+(?:[\\w.]++\\s*=|\\[\\[)");

    private final SortedMap<Integer, String> found = new TreeMap<>();
    private boolean inBlock;

    private HeaderLines() {}

    /** Returns the TOML of each header line by its number. Comments start with {@code #} if {@code hashComments}. */
    public static SortedMap<Integer, String> of(Path file, String text, boolean hashComments) {
        HeaderLines header = new HeaderLines();
        int number = 0;
        int firstCode = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            number++;
            if (firstCode == 0
                    && !(hashComments ? header.hashLine(line.strip(), number) : header.slashLine(line, number))) {
                firstCode = number;
            }
            if (firstCode > 0
                    && (line.contains("mport") || line.contains("MPORT"))
                    && !header.found.containsKey(number)
                    && isMisplaced(line)) {
                throw new ConfigException(
                        file + ":" + number + ": a settings line counts only above the first code, which is on line "
                                + firstCode + ". Move it to the top of the file.");
            }
        }
        return header.found;
    }

    private static boolean isMisplaced(String line) {
        Matcher matcher = MISPLACED.matcher(line);
        return matcher.find() && line.lastIndexOf('"', matcher.start()) < 0;
    }

    private boolean hashLine(String line, int number) {
        if (line.startsWith("#")) {
            comment(line, number);
        }
        return line.isEmpty() || line.startsWith("#");
    }

    /** Takes the comments of a line, and returns whether it has nothing else. */
    private boolean slashLine(String line, int number) {
        String rest = line.strip();
        while (!rest.isEmpty()) {
            if (!inBlock && rest.startsWith("//")) {
                comment(rest, number);
                return true;
            }
            if (!inBlock && !rest.startsWith("/*")) {
                return false;
            }
            int end = rest.indexOf("*/", inBlock ? 0 : 2);
            comment(end < 0 ? rest : rest.substring(0, end), number);
            inBlock = end < 0;
            rest = inBlock ? "" : rest.substring(end + 2).strip();
        }
        return true;
    }

    private void comment(String text, int number) {
        Matcher matcher = SETTING.matcher(text);
        if (matcher.matches()) {
            found.put(number, matcher.group(1).strip());
        }
    }
}
