package dev.nativeimport.binding;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.GeneratedFrom;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.codegen.TypeNames;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.Storage;
import dev.nativeimport.stored.SiteName;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records and unions of a generated class, which may have been made for another version of the module. */
public record GeneratedTypes(String module, Api api) {
    /** Returns the class of the module whose code has this lookup. That of a very large one has sealed superclasses. */
    public static Class<?> moduleClass(MethodHandles.Lookup caller) {
        Class<?> type = caller.lookupClass().getNestHost();
        while (type.isSealed() && type.isAnnotationPresent(GeneratedFrom.class)) {
            type = type.getPermittedSubclasses()[0];
        }
        return type;
    }

    /** A caller fills a segment by the generated {@code LAYOUT}, so that must still be the struct's. */
    void requireCurrentPointees(Member member, MethodHandles.Lookup caller) {
        for (Type type : member.types()) {
            if (type instanceof Type.Pointer pointer
                    && pointer.target() instanceof Type.Opaque pointee
                    && !pointee.struct().isEmpty()) {
                List<Type.Struct> structs = structs(pointee.struct());
                Class<?> generated = find(moduleClass(caller), pointee.struct());
                if (generated != null && structs.size() == 1) {
                    new Storage(caller).requireCurrent(structs.getFirst(), generated);
                }
            }
        }
    }

    /** Returns the type for a struct in a module's class, or null if that is not generated or has none. */
    public @Nullable Class<?> find(Class<?> owner, String struct) {
        if (!owner.isAnnotationPresent(GeneratedFrom.class)) {
            return null;
        }
        // A name with a trailing underscore may have gone to a struct whose own name Java cannot take.
        Class<?> plain = struct.endsWith("_") ? null : nested(owner, struct);
        String renamed = plain != null ? null : TypeNames.of(struct, owner.getSimpleName(), api);
        return renamed == null ? plain : nested(owner, renamed);
    }

    private static @Nullable Class<?> nested(Class<?> owner, String name) {
        for (Class<?> part = owner; part != Object.class; part = part.getSuperclass()) {
            try {
                return Class.forName(part.getName() + "$" + name, false, owner.getClassLoader());
            } catch (ClassNotFoundException _) {
                // A very large class inherits some of its types.
            }
        }
        return null;
    }

    private List<Type.Struct> structs(String name) {
        List<Type.Struct> found = new ArrayList<>();
        for (Type type : api.types()) {
            if (type instanceof Type.Struct struct && struct.name().equals(name)) {
                found.add(struct);
            }
        }
        return found;
    }

    MethodHandle bind(SiteName site, MethodType type, MethodHandles.@Nullable Lookup caller) {
        String problem = "the module no longer has it";
        for (Type.Struct struct : structs(site.name())) {
            try {
                Storage storage = new Storage(caller);
                if (site.kind() == SiteName.Kind.STRUCT) {
                    return storage.struct(struct, type);
                }
                storage.requireCurrent(
                        struct,
                        requireNonNull(requireNonNull(caller).lookupClass().getEnclosingClass()));
                return storage.unionMember(struct, site.unionMember(), site.kind() == SiteName.Kind.UNION_GET, type);
            } catch (Mismatch e) {
                problem = String.valueOf(e.getMessage());
            }
        }
        throw new BindingException(module + "." + site.name() + " does not fit what was built: " + problem
                + ". Generate the class again.");
    }
}
