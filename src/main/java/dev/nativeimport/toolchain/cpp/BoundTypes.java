package dev.nativeimport.toolchain.cpp;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.CppClass;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.debuginfo.CppView;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.cpp.ClassTexts.Candidate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which classes, structs and enums of a library have Java types of their own, and names them. */
final class BoundTypes {
    final CppView cpp;
    final Anatomy anatomy;
    final ClassTexts texts;

    /** By their names in the debug info. */
    final Map<String, BoundClass> classes = new LinkedHashMap<>();

    /** The records whose methods are wanted. */
    final Map<String, CppClass> records = new LinkedHashMap<>();

    /** Those of them that have values of their own to begin with. */
    final Set<String> initialised = new HashSet<>();

    /** The enums that have been named so far. */
    final Map<String, ObjectModel.Enumeration> enums = new LinkedHashMap<>();

    /** The names in the signatures of those that a class declares. */
    final Set<String> declared = new HashSet<>();

    private final Library library;
    private final Workshop workshop;
    private final Roll roll;
    private final Predicate<String> isOwn;
    private final Map<String, String> writtenToName = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    BoundTypes(Library library, ClassTexts texts, Workshop workshop, Roll roll, Predicate<String> isOwn) {
        this.library = library;
        this.cpp = library.cpp();
        this.anatomy = new Anatomy(cpp);
        this.texts = texts;
        this.workshop = workshop;
        this.roll = roll;
        this.isOwn = isOwn;
        // A class is named after the one around it, and one at global scope before its namesakes.
        for (Candidate each : texts.classes().stream()
                .sorted(Comparator.comparingInt(each -> each.name().split("::", -1).length))
                .toList()) {
            try {
                admit(each);
            } catch (Unfit e) {
                roll.leaveOut(each.name(), e.reason());
            }
        }
    }

    private void admit(Candidate candidate) throws Unfit {
        if (candidate.looksPlain()
                && (!(cpp.named(candidate.name()) instanceof CppType type)
                        || (cpp.describe(type) instanceof CppClass described && Anatomy.isPlain(described)))) {
            return;
        }
        Symbol answer = workshop.request(0, Definition.facts(candidate.code()));
        if (answer == null) {
            return;
        }
        if (!(cpp.typeOf(answer) instanceof CppType holder
                && cpp.describe(holder) instanceof CppClass facts
                && cpp.describe(facts.fields().get(1).type().first()) instanceof CppClass described
                && library.content(answer, Integer.BYTES) instanceof byte[] bits)) {
            throw new Unfit("the compiler does not describe it as a class");
        }
        if (classes.get(described.type().name()) instanceof BoundClass same) {
            throw new Unfit("it is bound under the name " + same.name());
        } else if (Anatomy.isPlain(described)) {
            records.put(described.type().name(), described);
            if (ClassFact.of(bits).contains(ClassFact.INITIALISES)) {
                initialised.add(described.type().name());
            }
        } else if (isText(described.type())) {
            throw new Unfit(
                    "it is made like std::string_view, and so crosses as a String, or under the setting bytes as a byte[]");
        } else {
            CppType element = facts.fields().get(2).type().first().first();
            classes.put(described.type().name(), bound(candidate, described, ClassFact.of(bits), element));
            roll.bound(candidate.name());
        }
    }

    private BoundClass bound(Candidate candidate, CppClass described, Set<ClassFact> facts, CppType element) {
        if (anatomy.holdsUnique(described)) {
            facts.removeAll(List.of(ClassFact.COPYABLE, ClassFact.TAKES_COPIES));
        }
        String name = claim(candidate.name(), !candidate.isAlias());
        writtenToName.put(candidate.name(), name);
        return new BoundClass(
                name,
                candidate.name(),
                described,
                facts,
                element,
                facts.contains(ClassFact.DELETABLE) ? destructor(candidate.name(), described.type()) : "",
                facts.contains(ClassFact.TRIVIAL)
                        && !facts.contains(ClassFact.POLYMORPHIC)
                        && anatomy.holdsPointer(described));
    }

    private String destructor(String written, CppType type) {
        Definition shim = ShimText.ofAddress("void", "delete (" + type.code() + " *)nativeimport_0;");
        try {
            workshop.request(0, shim);
            return shim.symbol();
        } catch (Unfit e) {
            roll.leaveOut(written + "::~" + Roll.simple(written), e.reason());
            return "";
        }
    }

    /** Namespaces are no part of a Java name. */
    private String claim(String written, boolean nests) {
        String simple = Roll.simple(written);
        String outer = nests ? writtenToName.get(Roll.scopeOf(written)) : null;
        String name = (outer == null ? "" : outer + ".") + simple;
        while (!taken.add(name)) {
            name += "_";
        }
        return name;
    }

    @Nullable
    BoundClass find(CppType type) {
        return type.form() == CppType.Form.CLASS ? classes.get(type.name()) : null;
    }

    boolean isObjectOrPointerToOne(CppType type) {
        return find(type.form() == CppType.Form.POINTER ? type.first() : type) != null;
    }

    /** Returns whether a class of some library stands for text. The module's own stay classes. */
    boolean isText(CppType type) {
        return anatomy.isLikeStringView(type)
                && !isOwn.test(requireNonNull(cpp.describe(type)).file());
    }

    /** Returns whether a type is an {@code enum class} that can be a Java enum. */
    boolean isScoped(CppType type) {
        return cpp.enumeration(type) instanceof CppClass.Enumeration described
                && described.scoped()
                && !described.constants().isEmpty()
                && described.constants().size() <= ObjectModel.Enumeration.MOST_CONSTANTS;
    }

    /** Returns the form in which a number or an enum crosses. */
    Type number(CppType type) {
        if (!isScoped(type)) {
            return type.plain();
        }
        Type.Scalar number = (Type.Scalar) type.plain();
        ObjectModel.Enumeration named = enums.computeIfAbsent(
                type.name(),
                _ -> new ObjectModel.Enumeration(
                        claim(asWritten(type.name()), true),
                        number,
                        requireNonNull(cpp.enumeration(type)).constants()));
        return new Type.Enumerated(named.name(), number);
    }

    /** Gives an {@code enum class} its Java enum, whether or not a function uses it. */
    void declare(CppType enumeration) {
        declared.add(number(enumeration).spelling());
    }

    /** An enum in an instance of a template goes by the name that was given to that. */
    private String asWritten(String name) {
        return classes.get(Roll.scopeOf(name)) instanceof BoundClass owner
                ? owner.written() + "::" + Roll.simple(name)
                : name;
    }

    /** Returns why a type that has no Java form has none. It may have one once the compiler has described it. */
    Unfit against(CppType type) {
        if (type.form() == CppType.Form.UNKNOWN && !type.name().contains("<")) {
            try {
                workshop.request(0, Definition.show("::" + type.name() + " *"));
            } catch (Unfit _) {
                // It is private, or is no type.
            }
        }
        if (type.form() != CppType.Form.CLASS && type.form() != CppType.Form.UNKNOWN) {
            return new Unfit(
                    type.plain() instanceof Type.Unsupported unsupported
                            ? unsupported.reason()
                            : type.shown() + " has no exact Java equivalent here");
        }
        String name = type.name();
        return new Unfit("it needs " + name + ", which is not bound"
                + (name.endsWith(">")
                        ? "; give that a name with using, and list the name under export"
                        : cpp.describe(type) instanceof CppClass described && !isOwn.test(described.file())
                                ? "; add \"" + name + "\" to export"
                                : ""));
    }
}
