package dev.nativeimport.toolchain.ctext;

import dev.nativeimport.targets.BitFields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds the structs of a preprocessed text that may have a bit-field: those with a colon among their members. */
public final class BitFieldSearch {
    /** How the member initialisers of a constructor begin. */
    private static final Pattern INITIALISER = Pattern.compile("\\s*(?!sizeof)[A-Za-z_]\\w*\\s*[({]");

    private static final Set<String> KEYWORDS = Set.of("struct", "union", "class");

    private static final Pattern TAG = Pattern.compile("\\s*+(?!__attribute|__declspec|alignas|_Alignas)\\w");

    /** Marks a word that stands before or after a struct's braces, as its name does. */
    private static final String OUTSIDE = "=";

    /** Marks a declaration that gives its struct no name, so that any typedef elsewhere may. */
    private static final String NAMELESS = "*";

    /** What follows the colon of an enum or a class that has a base. */
    private static final Pattern BASE = Pattern.compile("[\\w\\s:]*+\\{");

    private BitFieldSearch() {}

    /** Returns whether one of the lines of {@link #structs} may be about a struct. */
    public static boolean mayBe(String line, BitFields.Definition struct) {
        List<String> words = List.of(line.split(" ", -1));
        return words.containsAll(struct.members())
                && (struct.name().isEmpty() || words.contains(OUTSIDE + struct.name()) || words.contains(NAMELESS));
    }

    /** The inside of a pair of braces. */
    private static final class Braces {
        final boolean struct;

        /** The words of the declaration that is being read, with those in its braces. */
        Set<String> statement = new TreeSet<>();

        boolean tagged;
        boolean typedef;
        boolean colon;

        /** Whether that declaration has defined a struct with a colon, whose typedef may still be to come. */
        boolean found;

        Braces(boolean struct) {
            this.struct = struct;
        }

        void endStatement() {
            statement = new TreeSet<>();
            tagged = false;
            typedef = false;
            found = false;
        }

        void beginStruct(boolean hasTag) {
            tagged = true;
            // What came before, such as a function, which no semicolon ends, does not name this struct.
            statement = found ? statement : new TreeSet<>();
            if (!hasTag && !typedef) {
                statement.add(NAMELESS);
            }
        }

        boolean endsInBase(Lexer lexer) {
            return (tagged || statement.contains("enum")) && lexer.isFollowedBy(BASE);
        }
    }

    /** Returns, for each, the words of the declaration that defines it, with spaces between them. */
    public static List<String> structs(String text) {
        List<Set<String>> found = new ArrayList<>();
        Deque<Braces> open = new ArrayDeque<>(List.of(new Braces(false)));
        String previous = "";
        for (Lexer lexer = new Lexer(text, true); lexer.next() != Lexer.Kind.END; ) {
            if (lexer.kind == Lexer.Kind.DIRECTIVE || lexer.kind == Lexer.Kind.COMMENT) {
                continue;
            }
            String token = lexer.token();
            Braces inner = open.element();
            if (lexer.is('{')) {
                open.push(new Braces(inner.tagged));
                inner.tagged = false;
            } else if (lexer.is('}') && open.size() > 1) {
                open.pop();
                if (inner.struct && inner.colon) {
                    // The typedef's name, which comes next, will be in it too.
                    found.add(open.element().statement);
                    open.element().found = true;
                }
            } else if (lexer.is(';')) {
                inner.endStatement();
            } else if (lexer.kind == Lexer.Kind.WORD) {
                inner.typedef |= token.equals("typedef");
                if (!inner.tagged && KEYWORDS.contains(token)) {
                    inner.beginStruct(lexer.isFollowedBy(TAG));
                }
                note(token, open);
            } else if (lexer.is(':') && !previous.matches("public|protected|private") && !inner.endsInBase(lexer)) {
                inner.colon |= !(previous.matches("\\)|noexcept") && lexer.isFollowedBy(INITIALISER));
            }
            previous = token;
        }
        return found.stream().map(words -> String.join(" ", words)).toList();
    }

    /** A word among a struct's members is also one of the declaration around that struct. */
    private static void note(String word, Deque<Braces> open) {
        open.element().statement.add(OUTSIDE + word);
        for (Braces braces : open) {
            braces.statement.add(word);
            if (!braces.struct) {
                return;
            }
        }
    }
}
