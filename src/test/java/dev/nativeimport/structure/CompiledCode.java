package dev.nativeimport.structure;

import dev.nativeimport.support.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The product's class files. A class has a name such as {@code cache.Slot}, and its nested classes count as itself. */
final class CompiledCode {
    private static final Pattern OURS = Pattern.compile("dev/nativeimport/([\\w/]+)");

    static final CompiledCode PRODUCT = new CompiledCode(Run.CHECKOUT.resolve("target/classes/dev/nativeimport"));

    /** The classes of ours that each class refers to, in any way. */
    final Map<String, Set<String>> uses = new TreeMap<>();

    /** Each class's string constants, and the names of the JDK's classes that it refers to. */
    final Map<String, Set<String>> texts = new TreeMap<>();

    final Map<String, Set<String>> interfaces = new TreeMap<>();

    /** The sealed type that permits a class. */
    final Map<String, String> sealedBy = new HashMap<>();

    private CompiledCode(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(file -> file.toString().matches(".*(?<!package-info)\\.class"))
                    .toList()) {
                read(ClassFile.of().parse(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void read(ClassModel model) {
        String name = name(model.thisClass());
        Set<String> constants = of(texts, name);
        Set<String> used = of(uses, name);
        for (PoolEntry entry : model.constantPool()) {
            if (entry instanceof StringEntry string) {
                constants.add(string.stringValue());
            } else if (entry instanceof ClassEntry type && type.asInternalName().startsWith("java/")) {
                constants.add(type.asInternalName());
            }
        }
        for (PoolEntry entry : model.constantPool()) {
            if (entry instanceof Utf8Entry text && !constants.contains(text.stringValue())) {
                used.addAll(names(text.stringValue()));
            }
        }
        used.remove(name);
        model.interfaces().forEach(type -> of(interfaces, name).addAll(names(type.asInternalName())));
        model.findAttribute(Attributes.permittedSubclasses()).stream()
                .flatMap(attribute -> attribute.permittedSubclasses().stream())
                .map(CompiledCode::name)
                .filter(permitted -> !permitted.equals(name))
                .forEach(permitted -> sealedBy.put(permitted, name));
    }

    private static Set<String> of(Map<String, Set<String>> table, String name) {
        return table.computeIfAbsent(name, _ -> new TreeSet<>());
    }

    private static String name(ClassEntry type) {
        return names(type.asInternalName()).getFirst();
    }

    private static List<String> names(String descriptor) {
        return OURS.matcher(descriptor)
                .results()
                .map(match -> match.group(1).replace('/', '.'))
                .toList();
    }

    /** The API's package is called by its full name. */
    static String packageOf(String name) {
        return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : "dev.nativeimport";
    }

    /** Returns all that a class leads to through one or more steps of a graph. */
    static Set<String> reach(String start, Map<String, Set<String>> graph) {
        Set<String> reached = new TreeSet<>();
        for (Deque<String> pending = new ArrayDeque<>(List.of(start)); !pending.isEmpty(); ) {
            graph.getOrDefault(pending.remove(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(pending::add);
        }
        return reached;
    }
}
