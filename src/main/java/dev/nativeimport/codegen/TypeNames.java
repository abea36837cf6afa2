package dev.nativeimport.codegen;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.StoredClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which names the types that are nested in a generated class may have. Structs and handles choose first, in order.
 * Stored classes are searched by these names, so a struct's never changes.
 */
public final class TypeNames {
    /** Java takes these for methods and variables, and not for types. */
    static final Set<String> FORBIDDEN = Set.of("var", "yield", "record", "sealed", "permits");

    /** What generated code names of the JDK, and of nativeimport. */
    private static final String UNDER_JAVA = "Arena Arrays FunctionalInterface GroupLayout MemoryLayout MemorySegment"
            + " MethodHandle MethodHandles Object Override Stream String Throwable ValueLayout";

    private static final String UNDER_DEV = "GeneratedFrom Linkage NativeImport";

    /** What a class file's name has beside the module's name and the type's: {@code M$Part$12$type$Values$1234.class}. */
    private static final int OTHER_BYTES = 32;

    private static final int FEWEST_BYTES = 16;

    private TypeNames() {}

    /** Returns the classes that must stay in sight by their simple names, since the module hides their package. */
    static List<String> unqualifiable(String className, boolean typed) {
        return className.equals("java")
                ? List.of((UNDER_JAVA + (typed ? " AutoCloseable" : "")).split(" ", -1))
                : className.equals("dev") ? List.of((UNDER_DEV + (typed ? " Pointer" : "")).split(" ", -1)) : List.of();
    }

    /** Returns the name of the local class of a method, which cannot be that of a class around it. */
    static String siteClass(String className) {
        return className.equals("Site") ? "Site_" : "Site";
    }

    /** Returns the name of the class of pointers within a type, which cannot be that of a class around it either. */
    public static String ptrClass(String className) {
        return className.equals("Ptr") ? "Ptr_" : "Ptr";
    }

    static Scope scope(String className, boolean typed) {
        List<String> reserved = new ArrayList<>(List.of("java", "dev", "Site", StoredClasses.LAYOUT, className));
        reserved.add(siteClass(className));
        reserved.addAll(FORBIDDEN);
        if (typed) {
            reserved.add(ptrClass(className));
        }
        reserved.addAll(unqualifiable(className, typed));
        return new Scope(reserved, Math.max(FEWEST_BYTES, Scope.USUAL_BYTES - OTHER_BYTES - Scope.bytes(className)));
    }

    /** Returns the names that are left for types in a nested class, which is given with all the classes around it. */
    static Scope scopeWithin(String qualified, boolean typed) {
        List<String> around = List.of(qualified.split("\\.", -1));
        Scope scope = scope(around.getFirst(), typed);
        around.stream().skip(1).forEach(scope::claim);
        return scope;
    }

    /** Returns the simple name of the Java type for a struct, or null if the module has no such struct. */
    public static @Nullable String of(String structName, String className, Api api) {
        Scope scope = scope(className, api.typed());
        for (Type type : api.types()) {
            if (nativeName(type) instanceof String wanted) {
                String name = scope.claim(wanted);
                if (wanted.equals(structName)) {
                    return name;
                }
            }
        }
        return null;
    }

    /** Returns the name of one of a module's types if it gets a class, and null if it is a function pointer. */
    static @Nullable String nativeName(Type type) {
        return type instanceof Type.Struct struct
                ? struct.name()
                : type instanceof Type.Opaque handle ? handle.struct() : null;
    }
}
