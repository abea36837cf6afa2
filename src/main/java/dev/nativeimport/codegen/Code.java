package dev.nativeimport.codegen;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Java source in the making. It is pure ASCII, so that it compiles under any encoding. */
final class Code {
    /** The limit for a string or a name in a class file. */
    static final int BYTES_IN_A_CONSTANT = 65_535;

    /** A character may take three bytes. */
    private static final int CHARACTERS_IN_A_CONSTANT = BYTES_IN_A_CONSTANT / 3;

    private final List<StringBuilder> pieces = new ArrayList<>(List.of(new StringBuilder()));
    private StringBuilder text = pieces.getFirst();
    private int depth;

    /** Leaves room for some lines, and returns what will have {@code writer} put them there. */
    Runnable later(Runnable writer) {
        StringBuilder room = new StringBuilder();
        int depthThere = depth;
        text = new StringBuilder();
        pieces.addAll(List.of(room, text));
        return () -> {
            int depthHere = depth;
            text = room;
            depth = depthThere;
            writer.run();
            text = pieces.getLast();
            depth = depthHere;
        };
    }

    /** Indents what follows, for the body of a class whose first line is written elsewhere. */
    void indent() {
        depth++;
    }

    /** Adds a line, indented by the braces so far. */
    Code line(String line) {
        depth -= line.startsWith("}") ? 1 : 0;
        text.append(line.isEmpty() ? "" : "    ".repeat(depth));
        line.chars()
                .forEach(c -> text.append(
                        c < 127 ? Character.toString(c) : "\\u" + HexFormat.of().toHexDigits((char) c)));
        text.append('\n');
        depth += line.endsWith("{") && !line.startsWith(" *") && !line.startsWith("/*") ? 1 : 0;
        return this;
    }

    /** Adds a blank line and a Javadoc comment, of lines that are HTML already. */
    Code doc(List<String> lines) {
        line("");
        if (lines.size() == 1) {
            return line("/** " + lines.getFirst() + " */");
        }
        line("/**");
        lines.forEach(line -> line((" * " + line).stripTrailing()));
        return line(" */");
    }

    /** Returns text in which nothing is a tag, an entity, a Unicode escape or the end of a comment. */
    static String html(String plain) {
        StringBuilder html = new StringBuilder();
        int previous = '*';
        for (int c : plain.codePoints().toArray()) {
            boolean special = "@\\{}".indexOf(c) >= 0 || c > 126 || (c == '/' && previous == '*');
            html.append(
                    switch (c) {
                        case '&' -> "&amp;";
                        case '<' -> "&lt;";
                        case '>' -> "&gt;";
                        default -> Character.isISOControl(c) ? " " : special ? "&#" + c + ";" : Character.toString(c);
                    });
            previous = c;
        }
        return html.toString();
    }

    /** Returns an expression for a string, however long. */
    static String quoted(String plain) {
        if (plain.length() > CHARACTERS_IN_A_CONSTANT) {
            return quoted(plain.substring(0, CHARACTERS_IN_A_CONSTANT)) + ".concat("
                    + quoted(plain.substring(CHARACTERS_IN_A_CONSTANT)) + ")";
        }
        StringBuilder literal = new StringBuilder("\"");
        plain.chars()
                .forEach(c -> literal.append(
                        c == '"' || c == '\\'
                                ? "\\" + (char) c
                                : c < ' ' ? "\\%03o".formatted(c) : Character.toString(c)));
        return literal.append('"').toString();
    }

    @Override
    public String toString() {
        return String.join("", pieces);
    }
}
