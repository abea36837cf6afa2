package dev.nativeimport.toolchain.c;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.command.Command;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Flags;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Lexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Settles the macros that expand to one name, perhaps by pasting. ICU gives each of its thousands of functions
 * such a macro, declared or not; and gcc, asked about an undeclared name, compares it with every other for a hint.
 */
final class Renames {
    private static final Pattern RENAME = Pattern.compile("(?m)^@ \"(\\w+)\" +([A-Za-z_]\\w*) *$");
    private static final Pattern MAY_BE_A_KEYWORD = Pattern.compile("[a-z]+|\\w+_(t|eq|cast|local|assert)|co_.*");

    private Renames() {}

    /** Turns each such question of a census into one about a function, or into a reason. If it cannot, it leaves them. */
    static void settle(Job job, Draft draft, SourceUnit unit, Flags flags, Census census, String preprocessed)
            throws IOException {
        String lines = census.questions.values().stream()
                .filter(census::mayRename)
                .map(question -> "@ \"%1$s\" %1$s\n".formatted(question.name()))
                .collect(joining());
        if (lines.isEmpty()) {
            return;
        }
        Path file = Files.writeString(
                draft.scratch().resolve("renames" + unit.dialect().ending()), lines);
        List<String> words = new ArrayList<>(unit.input(job, file));
        words.addAll(List.of("-w", "-E", "-P"));
        Command.Result result = job.run(draft, flags.command(words));
        Set<String> known = wordsOf(preprocessed);
        for (MatchResult rename : RENAME.matcher(result.succeeded() ? result.text() : "")
                .results()
                .toList()) {
            String target = rename.group(2);
            if (target.startsWith("_")) {
                // It may be built in, and so need no declaration.
                census.alias(rename.group(1), target);
            } else if (known.contains(target)
                    || MAY_BE_A_KEYWORD.matcher(target).matches()) {
                census.rename(rename.group(1), target);
            } else if (census.questions.remove(rename.group(1)) != null) {
                census.mentions.add(new Mention(
                        Mention.Kind.MACRO,
                        rename.group(1),
                        "it is a macro for " + target + ", which is not declared"));
            }
        }
    }

    private static Set<String> wordsOf(String text) {
        Set<String> words = new HashSet<>();
        for (Lexer lexer = new Lexer(text, true); lexer.next() != Lexer.Kind.END; ) {
            if (lexer.kind == Lexer.Kind.WORD) {
                words.add(lexer.token());
            }
        }
        return words;
    }
}
