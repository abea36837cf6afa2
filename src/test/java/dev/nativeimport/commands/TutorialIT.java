package dev.nativeimport.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.command.Command;
import dev.nativeimport.host.Host;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Follows docs/tutorial.md as a reader would: saves each listing, types each command, and compares what it prints. */
class TutorialIT extends Workspace {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(c|cpp|java|console)\n(.*?)^```");

    private final List<String> typed = new ArrayList<>();
    private Run watching;

    @Test
    void eachCommandPrintsWhatThePageShows() throws Exception {
        Tools.need("unix", "c++", "/usr/include/zlib.h", "cc -lz");
        String page = Files.readString(Run.CHECKOUT.resolve("docs/tutorial.md"));
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            String text = block.group(2);
            if (block.group(1).equals("console")) {
                for (String exchange : text.split("(?m)^(?=\\$ )", -1)) {
                    follow(exchange.lines().toList());
                }
            } else {
                write(text.substring("// ".length(), text.indexOf('\n')), text);
            }
        }
        assertThat(typed)
                .isEqualTo(page.lines().filter(line -> line.startsWith("$ ")).toList());
    }

    private void follow(List<String> lines) throws Exception {
        if (!lines.getFirst().startsWith("$ ")) {
            watch(lines);
            return;
        }
        typed.add(lines.getFirst());
        List<String> words = List.of(lines.getFirst().split(" ", -1));
        List<String> shown = lines.subList(1, lines.size());
        Object[] arguments = words.subList(2, words.size()).toArray();
        Run run = words.get(1).equals("java") ? jvm(arguments) : cli(arguments);
        if (words.contains("--watch")) {
            watching = run;
            watch(shown);
        } else {
            assertThat(run.exits(0).toString().strip().replace(Host.CURRENT.platform(), "linux-x86_64-glibc"))
                    .isEqualTo(String.join("\n", shown));
        }
    }

    private void watch(List<String> shown) throws Exception {
        for (String line : shown) {
            if (line.equals("^C")) {
                Command.killTree(watching.process);
            } else {
                watching.await(line);
            }
        }
    }
}
