package dev.nativeimport.toolchain.c;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.files.TextFile;
import dev.nativeimport.toolchain.Diagnostics;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.cpp.Definition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The text of one unit's glue, and which piece each line of it belongs to. */
final class GlueFile {
    private static final Pattern WORD = Pattern.compile("(?<![\\w$\\P{ASCII}])[a-zA-Z$\\P{ASCII}][\\w$\\P{ASCII}]*");

    private final SourceUnit unit;
    private final StringBuilder body = new StringBuilder();
    private final NavigableMap<Integer, Piece> byLastLine = new TreeMap<>();
    private final Map<Piece, Integer> firstLines = new HashMap<>();
    private int lines;

    private GlueFile(SourceUnit unit) {
        this.unit = unit;
        String marked = unit.framed("\0");
        lines = newlines(marked.substring(0, marked.indexOf(0)));
    }

    static GlueFile of(SourceUnit unit, List<Piece> pieces) {
        GlueFile file = new GlueFile(unit);
        Map<Boolean, List<Piece>> shims = pieces.stream()
                .collect(Collectors.partitioningBy(piece -> piece.kind().needsPrelude()));
        file.questions(requireNonNull(shims.get(false)), Piece::definition);
        file.shims(requireNonNull(shims.get(true)));
        return file;
    }

    /** Returns a file that is only for finding out which questions the compiler accepts, in the order given. */
    static GlueFile rehearsal(SourceUnit unit, List<Piece> questions) {
        GlueFile file = new GlueFile(unit);
        file.questions(questions, Piece::rehearsal);
        return file;
    }

    private void questions(List<Piece> questions, Function<Piece, String> text) {
        if (!questions.isEmpty()) {
            append(TextFile.resource(GlueFile.class, "questions.h"));
            questions.forEach(question -> append(question, text.apply(question)));
        }
    }

    private void shims(List<Piece> shims) {
        if (shims.isEmpty()) {
            return;
        }
        List<Piece> later =
                shims.stream().filter(piece -> piece.kind() == Piece.Kind.CPP).toList();
        String all = shims.stream().map(Piece::text).collect(joining());
        String prelude = Shim.prelude(unit.dialect(), all);
        String laterPrelude = later.isEmpty() ? "" : Definition.prelude(all);
        if (unit.source() != null) {
            // The source's macros have had their turn, and any of them might be a word of ours.
            WORD.matcher((prelude + laterPrelude + all).replaceAll("//.*|/\\*.*?\\*/|\".*?\"", " "))
                    .results()
                    .map(MatchResult::group)
                    .distinct()
                    .filter(word -> !word.equals("defined")
                            && !word.toLowerCase(Locale.ROOT).startsWith(Surface.OURS))
                    .forEach(word -> append("#undef " + word + "\n"));
        }
        append(prelude);
        shims.stream().filter(shim -> shim.kind() == Piece.Kind.SHIM).forEach(shim -> append(shim, shim.definition()));
        if (!later.isEmpty()) {
            append("#if __cplusplus >= 201103L\n" + laterPrelude);
            later.forEach(piece -> append(piece, piece.definition()));
            append("#endif\n");
        }
    }

    private void append(String text) {
        body.append(text);
        lines += newlines(text);
    }

    private void append(Piece piece, String text) {
        firstLines.put(piece, lines + 1);
        append(text);
        byLastLine.put(lines, piece);
    }

    private static int newlines(String text) {
        return (int) text.chars().filter(c -> c == '\n').count();
    }

    String text() {
        return unit.framed(body.toString());
    }

    /** Returns the pieces on whose lines the diagnostics of a quiet compile place anything, each with the error nearest to that. */
    Map<Piece, String> suspects(String diagnostics) {
        Pattern place = Pattern.compile(Pattern.quote(unit.glueName()) + ":(\\d{1,9})[:,]");
        Map<Piece, String> suspects = new HashMap<>();
        List<Piece> waiting = new ArrayList<>();
        String error = "";
        for (String line : diagnostics.lines().toList()) {
            Matcher matcher = place.matcher(line);
            int number = matcher.find() ? Integer.parseInt(matcher.group(1)) : 0;
            Map.Entry<Integer, Piece> entry = byLastLine.ceilingEntry(number);
            if (entry != null && requireNonNull(firstLines.get(entry.getValue())) <= number) {
                waiting.add(entry.getValue());
            }
            // A note is about the error before it; any other line leads up to the next one.
            error = line.contains("error: ") ? line : error;
            if (line.contains("error: ") || line.contains("note: ")) {
                for (Piece piece : waiting) {
                    suspects.putIfAbsent(piece, Diagnostics.gist(error));
                }
                waiting.clear();
            }
        }
        waiting.forEach(piece -> suspects.putIfAbsent(piece, Diagnostics.gist(diagnostics)));
        return suspects;
    }
}
