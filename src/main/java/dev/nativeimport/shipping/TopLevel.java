package dev.nativeimport.shipping;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the names of the top-level classes from a file of Kotlin, Scala or Groovy. */
final class TopLevel {
    private static final Pattern DECLARATION = Pattern.compile(
            "\\bpackage[ \\t]++(?<package>[\\w.`]++)"
                    + "|@file\\s*:[\\s\\[\\w.]*?JvmName\\s*\\(\\s*(?:name\\s*=\\s*)?\"(?<facade>[\\w$]++)\""
                    + "|(?<![:.])\\b(?:class|object|interface|trait)\\s++`?(?<type>[\\w$]++)",
            Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern CHARACTER = Pattern.compile("'(?:[^'\\\\\\n]|\\\\.)'");
    private static final Pattern ONE_WORD = Pattern.compile("\"[\\w$]++\"", Pattern.UNICODE_CHARACTER_CLASS);

    private final String text;

    /** Groovy has strings in single quotes, escapes in those of three, and no comments within comments. */
    private final boolean groovy;

    /** What is open here, innermost first: a brace, a comment or a quote. */
    private final Deque<String> open = new ArrayDeque<>();

    private int at;

    private TopLevel(String text, boolean groovy) {
        this.text = text;
        this.groovy = groovy;
    }

    static List<String> classes(String text, boolean groovy) {
        StringBuilder prefix = new StringBuilder();
        List<String> names = new ArrayList<>();
        for (Matcher found = DECLARATION.matcher(new TopLevel(text, groovy).outermost()); found.find(); ) {
            if (found.group("package") != null) {
                prefix.append(found.group("package").replace("`", "")).append('.');
            }
            Stream.of(found.group("facade"), found.group("type"))
                    .filter(Objects::nonNull)
                    .forEach(names::add);
        }
        return names.stream().map(name -> prefix + name).toList();
    }

    /** Returns the text without comments, blocks, and strings other than those of one word. */
    private String outermost() {
        StringBuilder kept = new StringBuilder();
        while (at < text.length()) {
            int start = at;
            String inside = open.peek();
            if (inside == null || inside.equals("{")) {
                boolean plain = stepInCode();
                kept.append(inside != null ? "" : plain ? text.substring(start, at) : " ");
            } else if (inside.equals("/*")) {
                stepInComment();
            } else {
                stepInString(inside);
            }
        }
        return kept.toString();
    }

    /** Returns whether what it has passed is to be kept. */
    private boolean stepInCode() {
        if (take(ONE_WORD)) {
            return true;
        }
        if (take("//")) {
            at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
            return false;
        }
        if (take("}")) {
            open.poll();
            return false;
        }
        if (take(CHARACTER)
                || opens("{")
                || opens("/*")
                || opens("\"\"\"")
                || opens("\"")
                || (groovy && (opens("'''") || opens("'")))) {
            return false;
        }
        at++;
        return true;
    }

    private void stepInComment() {
        if (take("*/")) {
            open.pop();
        } else if (groovy || !opens("/*")) {
            at++;
        }
    }

    private void stepInString(String quote) {
        if (take(quote) || (quote.length() == 1 && take("\n"))) {
            open.pop();
            // Of four quotes at the end, the first belongs to the text.
            while (quote.length() > 1 && text.startsWith(quote.substring(2), at)) {
                at++;
            }
        } else if (quote.startsWith("\"") && take("${")) {
            open.push("{");
        } else {
            at += text.charAt(at) == '\\' && (groovy || quote.length() == 1) ? 2 : 1;
        }
    }

    private boolean opens(String mark) {
        boolean here = take(mark);
        if (here) {
            open.push(mark);
        }
        return here;
    }

    private boolean take(String mark) {
        boolean here = text.startsWith(mark, at);
        at += here ? mark.length() : 0;
        return here;
    }

    private boolean take(Pattern literal) {
        Matcher found = "'\"".indexOf(text.charAt(at)) < 0
                ? null
                : literal.matcher(text).region(at, text.length());
        if (found == null || !found.lookingAt()) {
            return false;
        }
        at = found.end();
        return true;
    }
}
