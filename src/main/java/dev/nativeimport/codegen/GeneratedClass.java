package dev.nativeimport.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.abi.GeneratedFrom;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.stored.StoredClasses;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemoryLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes the source of the class of a module that has no declaration. Members that overflow one class file go into a
 * chain of sealed superclasses in the same source, from which the module's class inherits them.
 */
public final class GeneratedClass {
    /** A part is full with half its pool in use, which leaves room for any one member or type. */
    private static final int FULL_PART = Pool.ROOM / 2;

    private static final int REASONS_SHOWN = 200;

    private final JavaTypes types;
    private final boolean spread;
    private final Map<String, String> leftOut;
    private final List<Part> parts = new ArrayList<>();

    /** The head of the module's class if that is a class of objects too, or nothing. */
    private String objectHead = "";

    private GeneratedClass(
            String simpleName,
            Api api,
            Function<String, Map<MemoryLayout, List<String>>> otherLayouts,
            Map<String, String> comments,
            boolean spread) {
        this.types = new JavaTypes(simpleName, api, spread);
        this.spread = spread;
        this.leftOut = api.leftOut();
        parts.add(new Part(simpleName, types));
        String itself = spread ? "" : ObjectClasses.itself(simpleName, api);
        StaticMethods methods = new StaticMethods(types, api, comments);
        Set<String> owned = api.members().stream()
                .filter(Member.Function.class::isInstance)
                .map(member -> ((Member.Function) member).ownedStruct())
                .collect(Collectors.toSet());
        // What has the typed spelling in a module that is not typed may name any type, and so is written last.
        List<Runnable> postponed = new ArrayList<>();
        // Under typed, any method may name the Ptr of a newcomer.
        List<Api> tiers = api.typed() ? List.of(api) : List.of(api.withoutNewcomers(), api.onlyNewcomers());
        for (int i = 0; i < tiers.size(); i++) {
            Api tier = tiers.get(i);
            types.admit(tier);
            if (i == tiers.size() - 1) {
                types.admit(api.objects(), itself);
            }
            methods.admit(tier);
            tier.members().forEach(member -> methods.write(member, partWithRoom()));
            for (Type type : tier.types()) {
                if (type instanceof Type.Struct struct) {
                    new NestedTypes(partWithRoom(), types)
                            .struct(
                                    struct,
                                    otherLayouts.apply(struct.name()),
                                    owned.contains(struct.name()),
                                    api.objects().record(struct.name()),
                                    api.typed() ? Runnable::run : postponed::add);
                } else if (type instanceof Type.Opaque handle) {
                    new NestedTypes(partWithRoom(), types).handle(handle, owned.contains(handle.struct()));
                }
            }
            writeInterfaces();
        }
        for (Type type : api.onlyNewcomers().types()) {
            if (type instanceof Type.Callback typedef) {
                types.result(typedef, typedef.name());
            }
        }
        postponed.forEach(Runnable::run);
        types.inTypedSpelling(() -> {
            ObjectClasses classes = new ObjectClasses(api.objects(), types, parts.getFirst(), comments);
            classes.write(itself);
            objectHead = api.objects().find(itself) instanceof NativeClass own ? classes.head(own) : "";
        });
        writeInterfaces();
    }

    private void writeInterfaces() {
        while (!types.unwrittenInterfaces.isEmpty()) {
            JavaTypes.Interface next = types.unwrittenInterfaces.remove();
            Runnable write = () -> new NestedTypes(partWithRoom(), types).functionalInterface(next);
            if (next.pointer()) {
                write.run();
            } else {
                types.inTypedSpelling(write);
            }
        }
    }

    private Part partWithRoom() {
        if (spread && parts.getLast().pool.entries() > FULL_PART) {
            parts.add(new Part(types.superclass(), types));
        }
        return parts.getLast();
    }

    /** Throws for a module whose name no class may have. */
    public static void requirePossible(String className) {
        String simpleName = JavaNames.simpleName(className);
        if (TypeNames.FORBIDDEN.contains(simpleName)) {
            throw new ConfigException(className + " cannot have a class, since Java allows no type to be called "
                    + simpleName + ". Rename its source, or give it another name under the setting aliases.");
        }
    }

    /** {@code comments} has the comment above each function, by name. */
    public static String source(String className, String fileName, Api api, Map<String, String> comments) {
        return source(className, fileName, api, _ -> Map.of(), comments);
    }

    /** Like the other {@code source}, for one class that serves several platforms. */
    public static String source(String className, String fileName, CommonApi common, Map<String, String> comments) {
        return source(className, fileName, common.api(), common::otherLayouts, comments);
    }

    private static String source(
            String className,
            String fileName,
            Api api,
            Function<String, Map<MemoryLayout, List<String>>> otherLayouts,
            Map<String, String> comments) {
        String simpleName = JavaNames.simpleName(className);
        GeneratedClass generated = new GeneratedClass(simpleName, api, otherLayouts, comments, false);
        if (generated.parts.getFirst().pool.entries() > Pool.ROOM) {
            generated = new GeneratedClass(simpleName, api, otherLayouts, comments, true);
        }
        return generated.text(JavaNames.packageOf(className), fileName);
    }

    private String text(String packageName, String fileName) {
        String mark = "@" + types.named(GeneratedFrom.class) + "(" + Code.quoted(fileName) + ")";
        Code head = new Code().line(StoredClasses.FIRST_LINE);
        if (!packageName.isEmpty()) {
            head.line("package " + packageName + ";");
        }
        head.line("");
        types.imports().forEach(name -> head.line("import " + name + ";"));
        StringBuilder text = new StringBuilder(head.doc(description(fileName)).toString());
        for (int i = 0; i < parts.size(); i++) {
            String name = parts.get(i).name;
            String extension = i + 1 < parts.size() ? " extends " + parts.get(i + 1).name : "";
            Code opening = new Code();
            if (i > 0) {
                opening.line("")
                        .line(mark)
                        .line("abstract sealed class " + name + extension + " {")
                        .line(name + "() {}");
            } else if (objectHead.isEmpty()) {
                opening.line(mark)
                        .line("public final class " + name + extension + " {")
                        .line("private " + name + "() {}");
            } else {
                opening.line(mark).line("public " + objectHead + " {");
            }
            text.append(opening).append(parts.get(i).finish()).append("}\n");
        }
        return text.toString();
    }

    /** Returns whether a file is a generated source, and so is ours to replace. */
    public static boolean wrote(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(StoredClasses.FIRST_LINE.length()), UTF_8).equals(StoredClasses.FIRST_LINE);
        } catch (IOException _) {
            return false;
        }
    }

    private List<String> description(String fileName) {
        List<String> lines = new ArrayList<>(
                List.of("The functions, constants and globals of <code>" + Code.html(fileName) + "</code>."));
        if (!leftOut.isEmpty()) {
            lines.addAll(List.of("", "<p>Left out:", "", "<ul>"));
            leftOut.entrySet().stream()
                    .limit(REASONS_SHOWN)
                    .forEach(entry -> lines.add(
                            "  <li><code>" + Code.html(entry.getKey()) + "</code>: " + Code.html(entry.getValue())));
            if (leftOut.size() > REASONS_SHOWN) {
                lines.add("  <li>" + (leftOut.size() - REASONS_SHOWN)
                        + " more, which <code>nativeimport inspect</code> lists");
            }
            lines.add("</ul>");
        }
        return lines;
    }
}
