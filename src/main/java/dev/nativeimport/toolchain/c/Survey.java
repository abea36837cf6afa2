package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.Api;
import dev.nativeimport.abi.ApiFormat;
import dev.nativeimport.abi.Member;
import dev.nativeimport.abi.Type;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.Stamp;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Words;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the library's own symbols cannot tell: the module's constant macros, and what {@code export} names in headers.
 * A probe asks the compiler for the type and the value of each candidate; those that it refuses are dropped.
 *
 * @param headers the files that declare what is exported
 */
record Survey(Api api, List<Path> headers) {
    static final String ADDRESS = Surface.OURS + "address_";
    static final String VALUE = Surface.OURS + "value_";

    private static final Survey NOTHING =
            new Survey(new Api(List.of(), List.of(), Map.of(), List.of(), false), List.of());
    private static final String FILE = "signatures";

    /** Returns the survey of a source. It is cached by the source's outline, so most edits run no probe. */
    static Survey of(Job job, Flags flags) throws IOException {
        Path source = job.source();
        Stamp before = Stamp.of(source);
        Outline outline = new Outline(TextFile.decode(job.inputs().read(source, Limits.SOURCE_FILE)));
        if (!job.config().has(Key.EXPORT) && job.declared().isEmpty() && !mayHaveOwnMacros(job, flags, outline)) {
            return NOTHING;
        }
        String key = String.join(
                "\n",
                source.toString(),
                outline.digest(),
                Words.join(flags.command(List.of())),
                job.config().list(Key.EXPORT).toString(),
                job.declared().toString());
        Entry entry = job.step("survey", key, null, draft -> {
            Probe probe = new Probe(job, flags, draft);
            Files.write(draft.output().resolve(FILE), ApiFormat.write(probe.run()));
            draft.note("headers", String.join("\n", probe.headers));
            // If the source was saved meanwhile, the result belongs to that text and not to the outline in the key.
            Headers.record(
                    job, flags, probe.rule, draft.inputs(), Objects.equals(before, Stamp.of(source)) ? source : null);
        });
        List<Path> headers = entry.note("headers")
                .lines()
                .map(name -> Folders.resolve(job.module().folder(), name))
                .toList();
        return new Survey(ApiFormat.read(entry.bytes(FILE)), headers);
    }

    private static boolean mayHaveOwnMacros(Job job, Flags flags, Outline outline) {
        boolean ownFolders = !flags.folders("-I", "-include", "@").isEmpty()
                || !job.folders("CPATH").isEmpty();
        Macros macros = new Macros(outline.directives.stream()
                .filter(directive -> !directive.text().contains("undef"))
                .toList());
        return macros.defined.values().stream()
                        .anyMatch(macro ->
                                !macro.takesArguments() && !macro.body().isEmpty())
                || outline.directives.stream()
                        .anyMatch(directive -> directive
                                .text()
                                .matches("(?s)#\\s*include\\s*" + (ownFolders ? ".*" : "(?:[^<\\s]|</).*")));
    }

    /** Returns the definitions through which the library offers these members, except for those in {@code missing}. */
    String glue(Set<String> missing) {
        StringBuilder text = new StringBuilder();
        for (Member member : api.members()) {
            String name = member.name();
            if (member instanceof Member.Variable variable
                    && !variable.symbol().indirect()
                    && !missing.contains(name)) {
                text.append(
                        "__attribute__((used, section(\".data.rel.%1$s%2$s\"))) __typeof__((%2$s)) %1$s%2$s = %2$s;\n"
                                .formatted(VALUE, name));
            } else if (!(member instanceof Member.Constant) && !missing.contains(name)) {
                // A section of its own makes the linker name this member if the library lacks it.
                text.append("__attribute__((used, section(\".data.rel.%1$s%2$s\"))) void *%1$s%2$s = (void *)&%2$s;\n"
                        .formatted(ADDRESS, name));
            }
        }
        return text.toString();
    }

    /** Returns the members that a failed link complains of. */
    Set<String> namedIn(String diagnostics) {
        Set<String> words = new HashSet<>();
        Pattern.compile("(?:" + ADDRESS + "|" + VALUE + "|[`'‘]|symbol: )([\\w$]+)")
                .matcher(diagnostics)
                .results()
                .forEach(match -> words.add(match.group(1)));
        return api.members().stream()
                .filter(member -> !(member instanceof Member.Constant))
                .map(Member::name)
                .filter(words::contains)
                .collect(Collectors.toSet());
    }

    @Nullable
    Type pointee(Type.Opaque opaque) {
        return api.types().stream()
                .filter(type -> type instanceof Type.Struct struct
                        && struct.name().equals(opaque.struct())
                        && struct.size() == opaque.size())
                .findFirst()
                .orElse(null);
    }
}
