package dev.nativeimport.toolchain.cc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.Memo;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.MakeRule;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records the files that a compiler read, and the places where it may have looked and found nothing. The compiler
 * lists only the first; a new file in one of the second would shadow a header or satisfy {@code __has_include}.
 */
public final class Headers {

    static final String RESTORES_A_MACRO = "pop_macro";
    static final List<String> LIBRARY_MACROS = List.of("_GLIBCXX_", "_LIBCPP_");

    private static final Pattern INCLUDE = Pattern.compile(
            "(?:include(?:_next)?|import|embed)\\s*+(\\(?)\\s*+(?:([<\"])([^>\"\\n]{1,999})[>\"]|(\\w+))");
    private static final Pattern DEFINITION = Pattern.compile("define\\s++(\\w++)[\\s=]++[<\"]([^>\"\\n]{1,999})[>\"]");
    private static final Memo<Scan> SCANS = new Memo<>(20_000);

    /** Words that are rare, and call for a closer and slower look at a unit. */
    private static final List<String> SIGNS = Stream.of(
                    AssemblerInputs.SIGNS, LIBRARY_MACROS, List.of("ms_abi", "sysv_abi", RESTORES_A_MACRO))
            .flatMap(List::stream)
            .toList();

    private final Flags flags;
    private final Inputs inputs;
    private final List<Path> searchPath;
    private final Set<Path> looked = new HashSet<>();
    private @Nullable Map<String, List<String>> definitions;

    /** A header's name in a directive or, if {@code test}, in {@code __has_include}. */
    private record Inclusion(String name, Form form, boolean test) {}

    private enum Form {
        QUOTED,
        ANGLED,
        MACRO
    }

    private record Scan(List<Inclusion> inclusions, List<String> signs) {}

    private Headers(Flags flags, Inputs inputs) {
        this.flags = flags;
        this.inputs = inputs;
        this.searchPath = flags.searchPath();
    }

    /** Returns the attribute that gives a function the calling convention of another system. */
    public static String otherConvention(Target target) {
        return target.destination().isWindows() ? "sysv_abi" : "ms_abi";
    }

    /** Records what a dependency file lists, except for the content of {@code unrecorded}, and returns the files. */
    public static List<Path> record(Job job, Flags flags, Path rule, Inputs inputs, Set<Path> unrecorded)
            throws IOException {
        List<Path> files = listed(job, rule);
        Headers headers = new Headers(flags, inputs);
        inputs.addAll(flags.compiler.facts());
        NamedFiles.record(
                flags.arguments(),
                flags.compiler.target().linker(),
                job.module().folder(),
                inputs);
        if (flags.dependsOnProcessor()) {
            inputs.observe(Fact.Kind.CPU, "");
        }
        for (Path file : files) {
            if (!unrecorded.contains(file)) {
                inputs.used(file);
            }
            headers.beforeFound(file);
            for (Inclusion inclusion : scan(file).inclusions) {
                headers.follow(inclusion, file, files);
            }
        }
        if (!flags.compiler.isClang()) {
            headers.precompiled(files.getFirst());
        }
        return files;
    }

    static List<Path> listed(Job job, Path rule) throws IOException {
        return MakeRule.prerequisites(rule).stream()
                .map(name -> Folders.resolve(job.module().folder(), name))
                .distinct()
                .toList();
    }

    /** gcc may take {@code a.h.gch} for the first header of a source, and then lists neither. */
    private void precompiled(Path source) throws IOException {
        List<Path> names = new ArrayList<>();
        flags.folders("-include").forEach(header -> names.add(Path.of(header + ".gch")));
        for (Inclusion inclusion : scan(source).inclusions) {
            Stream.concat(Stream.of(Folders.parent(source)), searchPath.stream())
                    .map(folder -> new File(
                            Folders.isAbsolute(inclusion.name) ? null : folder.toFile(), inclusion.name + ".gch"))
                    .filter(File::exists)
                    .forEach(place -> names.add(Folders.tidy(place.toPath())));
        }
        for (Path place : names) {
            if (Files.isDirectory(place)) {
                inputs.glob(Glob.under(place, "*")).forEach(inputs::usedBinary);
            } else if (Files.exists(place)) {
                inputs.usedBinary(place);
            }
        }
    }

    /** Looks in each folder before one that holds the file, under the name that it has there. */
    private void beforeFound(Path file) {
        for (int i = 0; i < searchPath.size(); i++) {
            if (file.startsWith(searchPath.get(i))) {
                Path name = searchPath.get(i).relativize(file);
                searchPath.subList(0, i).forEach(folder -> look(folder, name.toString()));
            }
        }
    }

    private void follow(Inclusion inclusion, Path file, List<Path> files) throws IOException {
        if (!inclusion.test && !flags.isOwn(file.toString())) {
            return;
        }
        for (String name : inclusion.form == Form.MACRO ? namesOf(inclusion.name, files) : List.of(inclusion.name)) {
            if (!(inclusion.form != Form.ANGLED && look(Folders.parent(file), name))
                    && (inclusion.test || name.contains(".."))) {
                searchPath.forEach(folder -> look(folder, name));
            }
        }
    }

    /** Returns the header names that a macro is defined as, in the module's own files or on the command line. */
    private List<String> namesOf(String macro, List<Path> files) throws IOException {
        if (definitions == null) {
            List<String> texts = new ArrayList<>();
            flags.arguments().forEach(word -> texts.add(word.replaceAll("(?<![^,])-D", "define ")));
            for (Path file : files) {
                if (flags.isOwn(file.toString()) && Files.isRegularFile(file)) {
                    texts.add(new String(Limits.read(file, Limits.SOURCE_FILE), UTF_8));
                }
            }
            definitions = texts.stream()
                    .flatMap(text -> DEFINITION.matcher(text).results())
                    .collect(groupingBy(match -> match.group(1), mapping(match -> match.group(2), toList())));
        }
        return definitions.getOrDefault(macro, List.of());
    }

    private boolean look(Path folder, String name) {
        try {
            Path place = Folders.tidy(folder.resolve(name));
            return looked.add(place) ? inputs.lookedAt(place) : Files.isRegularFile(place);
        } catch (InvalidPathException _) {
            return false;
        }
    }

    /** Returns those of {@link #SIGNS} that are anywhere in some files. */
    static Set<String> signs(Collection<Path> files) throws IOException {
        Set<String> signs = new HashSet<>();
        for (Path file : files) {
            signs.addAll(scan(file).signs);
        }
        return signs;
    }

    static List<String> signs(String text) {
        return SIGNS.stream().filter(text::contains).toList();
    }

    private static Scan scan(Path file) throws IOException {
        String digest = Inputs.digest(file);
        Scan known = SCANS.get(digest);
        if (known != null || !Files.isRegularFile(file)) {
            return known != null ? known : new Scan(List.of(), List.of());
        }
        String text = new String(Limits.read(file, Limits.SOURCE_FILE), UTF_8);
        Set<Inclusion> inclusions = new LinkedHashSet<>();
        Matcher matcher = INCLUDE.matcher(text);
        for (String opening : List.of("#", "__has_")) {
            for (int at = text.indexOf(opening); at >= 0; at = text.indexOf(opening, at + 1)) {
                int word = at + opening.length();
                while (word < text.length() && (text.charAt(word) == ' ' || text.charAt(word) == '\t')) {
                    word++;
                }
                boolean test = opening.length() > 1;
                if ((text.startsWith("in", word) || text.startsWith("em", word))
                        && matcher.region(word, text.length()).lookingAt()
                        && test != matcher.group(1).isEmpty()) {
                    Form form = matcher.group(4) != null
                            ? Form.MACRO
                            : "\"".equals(matcher.group(2)) ? Form.QUOTED : Form.ANGLED;
                    inclusions.add(new Inclusion(matcher.group(form == Form.MACRO ? 4 : 3), form, test));
                }
            }
        }
        Scan scan = new Scan(List.copyOf(inclusions), signs(text));
        if (digest.equals(Inputs.digest(file))) {
            SCANS.put(digest, scan);
        }
        return scan;
    }
}
