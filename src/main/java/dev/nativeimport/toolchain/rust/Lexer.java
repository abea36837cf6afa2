package dev.nativeimport.toolchain.rust;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** Turns Rust into token trees. It accepts any text, since finding fault is rustc's job. */
final class Lexer {
    private static final Set<String> RAW_PREFIXES = Set.of("r", "br", "cr");
    private static final List<String> PAIRS = List.of("::", "->", "=>");

    private final String text;
    private final Deque<List<Token>> open = new ArrayDeque<>();
    private int at;

    private Lexer(String text) {
        this.text = text;
    }

    static List<Token> read(String source) {
        Lexer lexer = new Lexer(source.startsWith("\uFEFF") ? source.substring(1) : source);
        List<Token> top = new ArrayList<>();
        lexer.open.push(top);
        lexer.skipShebang();
        while (lexer.at < lexer.text.length()) {
            lexer.next();
        }
        return top;
    }

    private void skipShebang() {
        if (text.startsWith("#!") && !text.substring(2).stripLeading().startsWith("[")) {
            at = endOfLine();
        }
    }

    private char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
    }

    private void add(Token.Kind kind, String value) {
        open.getFirst().add(new Token(kind, value));
    }

    private void next() {
        char c = peek(0);
        if (isSpace(c)) {
            at++;
        } else if (c == '/' && peek(1) == '/') {
            lineComment();
        } else if (c == '/' && peek(1) == '*') {
            blockComment();
        } else if (c == '"') {
            add(Token.Kind.STRING, quoted('"'));
        } else if (c == '\'') {
            characterOrLifetime();
        } else if (isWordPart(c)) {
            wordOrRawString();
        } else if ("([{".indexOf(c) >= 0) {
            List<Token> inside = new ArrayList<>();
            open.getFirst().add(new Token(Token.Kind.GROUP, text.substring(at, ++at), inside));
            open.push(inside);
        } else if (")]}".indexOf(c) >= 0 && open.size() > 1) {
            open.pop();
            at++;
        } else {
            int start = at;
            at += PAIRS.contains("" + c + peek(1)) ? 2 : 1;
            add(Token.Kind.MARK, text.substring(start, at));
        }
    }

    /** Unicode's Pattern_White_Space. */
    private static boolean isSpace(char c) {
        return c == ' ' || (c >= '\t' && c <= '\r') || "\u0085\u200E\u200F\u2028\u2029".indexOf(c) >= 0;
    }

    /** Outside literals and comments, rustc allows other characters than ASCII only in identifiers. */
    private static boolean isWordPart(char c) {
        return c == '_' || Character.isLetterOrDigit(c) || (c > 127 && !isSpace(c));
    }

    private int endOfLine() {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private void lineComment() {
        int end = endOfLine();
        if (peek(2) == '/' && peek(3) != '/') {
            add(Token.Kind.DOC, text.substring(at + 3, end));
        }
        at = end;
    }

    private void blockComment() {
        int start = at;
        boolean doc = peek(2) == '*' && peek(3) != '*' && peek(3) != '/';
        at += 2;
        int depth = 1;
        while (depth > 0 && at < text.length()) {
            int step = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
            depth += step;
            at += step == 0 ? 1 : 2;
        }
        if (doc && depth == 0) {
            add(
                    Token.Kind.DOC,
                    text.substring(start + 3, at - 2)
                            .replaceAll("(?m)^[ \t]*\\*", "")
                            .strip());
        }
    }

    private void characterOrLifetime() {
        int width = Character.isHighSurrogate(peek(1)) ? 2 : 1;
        if (peek(1) == '\\' || peek(1 + width) == '\'') {
            add(Token.Kind.OTHER_LITERAL, "'" + quoted('\'') + "'");
        } else {
            at += peek(1) == 'r' && peek(2) == '#' ? 3 : 1;
            add(Token.Kind.LIFETIME, "'" + word());
        }
    }

    private String word() {
        int start = at;
        while (isWordPart(peek(0))) {
            at++;
        }
        return text.substring(start, at);
    }

    /** The b of b"" and the c of c"" become words of their own, which misleads nobody. */
    private void wordOrRawString() {
        String word = word();
        int hashes = 0;
        while (RAW_PREFIXES.contains(word) && peek(hashes) == '#') {
            hashes++;
        }
        if (RAW_PREFIXES.contains(word) && peek(hashes) == '"') {
            int start = at + hashes + 1;
            int end = text.indexOf("\"" + "#".repeat(hashes), start);
            add(Token.Kind.STRING, text.substring(start, end < 0 ? text.length() : end));
            at = end < 0 ? text.length() : end + hashes + 1;
        } else if (word.equals("r") && hashes == 1) {
            at++;
            add(Token.Kind.WORD, "r#" + word());
        } else {
            add(Character.isDigit(word.charAt(0)) ? Token.Kind.OTHER_LITERAL : Token.Kind.WORD, word);
        }
    }

    private String quoted(char quote) {
        StringBuilder value = new StringBuilder();
        for (at++; at < text.length() && peek(0) != quote; at++) {
            if (peek(0) == '\\') {
                at++;
                escape(value);
            } else {
                value.append(peek(0));
            }
        }
        at++;
        return value.toString();
    }

    /** Appends what an escape stands for, and stops at its last character. */
    private void escape(StringBuilder value) {
        char c = peek(0);
        if (c == 'x' || c == 'u') {
            int code = 0;
            at += c == 'u' ? 1 : 0;
            for (int i = 0; (c == 'u' || i < 2) && (Character.digit(peek(1), 16) >= 0 || peek(1) == '_'); i++, at++) {
                code = peek(1) == '_' ? code : code * 16 + Character.digit(peek(1), 16);
            }
            at += c == 'u' ? 1 : 0;
            value.appendCodePoint(Character.isValidCodePoint(code) ? code : '?');
        } else if (isSpace(c)) {
            while (isSpace(peek(1))) {
                at++;
            }
        } else {
            int known = "nrt0".indexOf(c);
            value.append(known < 0 ? c : "\n\r\t\0".charAt(known));
        }
    }
}
