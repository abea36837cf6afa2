package dev.nativeimport.toolchain.ctext;

import java.util.regex.Pattern;

/** Splits C, C++ or preprocessed text into tokens, one at a time, so that a source of any size takes little memory. */
public final class Lexer {
    public enum Kind {
        WORD,
        LITERAL,
        MARK,
        COMMENT,
        DIRECTIVE,
        END
    }

    private final String text;
    private boolean lineStart;
    public Kind kind = Kind.END;
    int start;
    int end;

    /** The line ends between the last token and this one. */
    int newlines;

    /** {@code directives} says whether a {@code #} that starts a line starts a directive. */
    public Lexer(String text, boolean directives) {
        this.text = text;
        this.lineStart = directives;
    }

    public String token() {
        return text.substring(start, end);
    }

    /** Returns whether the token is this one mark. */
    boolean is(char mark) {
        return kind == Kind.MARK && end - start == 1 && at(start) == mark;
    }

    boolean isFollowedBy(Pattern pattern) {
        return pattern.matcher(text).region(end, text.length()).lookingAt();
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : 0;
    }

    public Kind next() {
        newlines = 0;
        for (start = end;
                start < text.length() && (at(start) <= ' ' || (at(start) == '\\' && at(start + 1) == '\n'));
                start++) {
            newlines += at(start) == '\n' ? 1 : 0;
        }
        lineStart |= newlines > 0;
        end = start;
        kind = start == text.length() ? Kind.END : scan(at(start));
        end = Math.min(end, text.length());
        lineStart &= kind == Kind.COMMENT;
        return kind;
    }

    private Kind scan(char first) {
        if (skipComment()) {
            return Kind.COMMENT;
        }
        if (first == '#' && lineStart) {
            while (end < text.length() && at(end) != '\n') {
                if (at(end) == '"') {
                    skipQuoted();
                } else if (!skipComment()) {
                    end += at(end) == '\\' ? 2 : 1;
                }
            }
            return Kind.DIRECTIVE;
        }
        if (first == '"' || first == '\'') {
            skipQuoted();
            return Kind.LITERAL;
        }
        boolean number = Character.isDigit(first);
        while (isWordPart(at(end)) || (number && (at(end) == '.' || (at(end) == '\'' && isWordPart(at(end + 1)))))) {
            end++;
        }
        if (end > start && at(end) == '"' && at(end - 1) == 'R' && end - start <= 3 && text.indexOf('(', end) > 0) {
            String closing = ")" + text.substring(end + 1, Math.min(text.indexOf('(', end), end + 17)) + '"';
            end = text.indexOf(closing, end) < 0 ? end : text.indexOf(closing, end) + closing.length();
            return Kind.LITERAL;
        }
        if (end == start) {
            end += text.startsWith("::", end) || text.startsWith("->", end) ? 2 : 1;
            return Kind.MARK;
        }
        return number ? Kind.LITERAL : Kind.WORD;
    }

    private static boolean isWordPart(char c) {
        return c == '_' || c == '$' || c > 127 || Character.isLetterOrDigit(c);
    }

    private boolean skipComment() {
        if (at(end) != '/' || (at(end + 1) != '*' && at(end + 1) != '/')) {
            return false;
        }
        if (at(end + 1) == '*') {
            int close = text.indexOf("*/", end + 2);
            end = close < 0 ? text.length() : close + 2;
            return true;
        }
        while (end < text.length() && (at(end) != '\n' || at(end - 1) == '\\')) {
            end++;
        }
        return true;
    }

    private void skipQuoted() {
        char quote = at(end++);
        while (end < text.length() && at(end) != quote && at(end) != '\n') {
            end += at(end) == '\\' ? 2 : 1;
        }
        end += at(end) == quote ? 1 : 0;
    }
}
