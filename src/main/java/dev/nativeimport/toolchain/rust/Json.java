package dev.nativeimport.toolchain.rust;

import dev.nativeimport.error.BuildException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * A value in Cargo's reports. Asking for what is not there gives an empty one.
 *
 * @param text a string's value; or a number, a truth value or null as it was written
 */
record Json(String text, List<Json> items, Map<String, Json> members) {
    private static final Json NOTHING = new Json("", List.of(), Map.of());

    static Json parse(String text) {
        try {
            return new Reader(text).value();
        } catch (IndexOutOfBoundsException | IllegalArgumentException _) {
            throw new BuildException("cannot read what cargo printed as JSON: "
                    + text.substring(0, Math.min(200, text.length())) + "\nCheck that CARGO names Cargo itself.");
        }
    }

    Json get(String name) {
        return members.getOrDefault(name, NOTHING);
    }

    String text(String name) {
        return get(name).text;
    }

    List<Json> list(String name) {
        return get(name).items;
    }

    List<String> texts(String name) {
        return list(name).stream().map(Json::text).toList();
    }

    private static final class Reader {
        private final String text;
        private int at;

        Reader(String text) {
            this.text = text;
        }

        Json value() {
            if (takes('"')) {
                return new Json(string(), List.of(), Map.of());
            }
            if (takes('[')) {
                List<Json> items = new ArrayList<>();
                while (!takes(']')) {
                    items.add(value());
                    takes(',');
                }
                return new Json("", items, Map.of());
            }
            if (takes('{')) {
                Map<String, Json> members = new HashMap<>();
                while (!takes('}')) {
                    String name = value().text();
                    takes(':');
                    members.put(name, value());
                    takes(',');
                }
                return new Json("", List.of(), members);
            }
            int start = at;
            while (",:]}".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            if (at == start) {
                throw new IllegalArgumentException();
            }
            return new Json(text.substring(start, at).strip(), List.of(), Map.of());
        }

        private boolean takes(char mark) {
            while (Character.isWhitespace(text.charAt(at))) {
                at++;
            }
            boolean found = text.charAt(at) == mark;
            at += found ? 1 : 0;
            return found;
        }

        private String string() {
            StringBuilder value = new StringBuilder();
            for (char c = text.charAt(at++); c != '"'; c = text.charAt(at++)) {
                if (c != '\\') {
                    value.append(c);
                } else if (text.charAt(at) == 'u') {
                    value.append((char) HexFormat.fromHexDigits(text, at + 1, at + 5));
                    at += 5;
                } else {
                    value.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(text.charAt(at++))));
                }
            }
            return value.toString();
        }
    }
}
