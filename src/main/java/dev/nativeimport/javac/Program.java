package dev.nativeimport.javac;

import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.inputs.Fact;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A Java source, compiled with all that it refers to. */
public final class Program {
    private final ClassStore.Stored own;
    private final Map<String, byte[]> classes;
    private final Set<String> modules;

    /** {@code generated} has the classes of each module, by its name. */
    Program(ClassStore.Stored own, Map<String, Map<String, byte[]>> generated) {
        this.own = own;
        this.modules = generated.keySet();
        this.classes = new LinkedHashMap<>(own.classes());
        for (Map<String, byte[]> ofModule : generated.values()) {
            classes.putAll(ofModule);
        }
    }

    /** Returns the first class of its file first, and the generated classes of its modules last. */
    public Map<String, byte[]> classes() {
        return classes;
    }

    /** Returns the classes that may have a module, each with whether it is a declared one. */
    public Map<String, Boolean> nativeClasses() {
        Map<String, Boolean> found = new LinkedHashMap<>();
        for (Map.Entry<String, byte[]> each : own.classes().entrySet()) {
            boolean declared = Declarations.needWeaving(each.getValue());
            if (declared || Declarations.mayBeGenerated(each.getValue())) {
                found.put(each.getKey(), declared);
            }
        }
        for (String module : modules) {
            found.put(module, false);
        }
        return found;
    }

    /** Returns the modules whose generated classes it has. */
    public Set<String> modules() {
        return modules;
    }

    /** Returns the file in the cache that has the user's classes. */
    public Path stored() {
        return own.file();
    }

    /** Returns the Java sources that were read. */
    public List<Path> sources() {
        return own.entry().facts().stream()
                .filter(fact -> fact.kind() == Fact.Kind.FILE)
                .map(fact -> Path.of(fact.subject()))
                .toList();
    }
}
