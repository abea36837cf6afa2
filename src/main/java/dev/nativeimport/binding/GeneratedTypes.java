package dev.nativeimport.binding;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.GeneratedFrom;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.codegen.TypeNames;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.Owned;
import dev.nativeimport.marshal.Pointers;
import dev.nativeimport.marshal.Storage;
import dev.nativeimport.stored.SiteName;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records, unions and {@code Ptr}s of a generated class, which may have been made for another version of the
 * module.
 */
public record GeneratedTypes(String module, Api api) {
    /** Returns the class of the module whose code has this lookup. That of a very large one has sealed superclasses. */
    public static Class<?> moduleClass(MethodHandles.Lookup caller) {
        Class<?> type = caller.lookupClass().getNestHost();
        while (type.isSealed()
                && Modifier.isAbstract(type.getModifiers())
                && type.isAnnotationPresent(GeneratedFrom.class)) {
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
                    new Storage(caller, api.types()).requireCurrent(structs.getFirst(), generated);
                }
            }
        }
    }

    /** Returns the type for a struct in a module's class, or null if that is not generated or has none. */
    private @Nullable Class<?> find(Class<?> owner, String struct) {
        if (!owner.isAnnotationPresent(GeneratedFrom.class)) {
            return null;
        }
        // A name with a trailing underscore may have gone to a struct whose own name Java cannot take.
        Class<?> plain = struct.endsWith("_") ? null : nested(owner, struct);
        String renamed = plain != null ? null : TypeNames.of(struct, owner.getSimpleName(), api);
        Class<?> found = renamed == null ? plain : nested(owner, renamed);
        // A newcomer gives way to an interface.
        while (found != null && found.isInterface()) {
            found = nested(owner, found.getSimpleName() + "_");
        }
        return found;
    }

    /**
     * Returns the type of a result in a module's class, if it has one of its own there: a record, a union or a
     * {@code Ptr}.
     */
    public @Nullable Class<?> ofResult(Class<?> owner, Type result) {
        return api.typed() || result instanceof Type.Struct ? inTypedSpelling(owner, result) : null;
    }

    /** Like {@link #ofResult}, with a {@code Ptr} wherever the class has one. */
    @Nullable
    Class<?> inTypedSpelling(Class<?> owner, Type result) {
        if (result instanceof Type.Struct struct) {
            return find(owner, struct.name());
        }
        Class<?> target =
                result instanceof Type.Pointer pointer && !pointer.struct().isEmpty()
                        ? find(owner, pointer.struct())
                        : null;
        return target == null ? null : nested(target, TypeNames.ptrClass(owner.getSimpleName()));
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
        if (site.kind() == SiteName.Kind.CLOSE) {
            return Owned.closer(type);
        }
        String problem = "the module no longer has it";
        if (site.kind() == SiteName.Kind.WRAP) {
            try {
                return new Pointers(caller, api.types()).wrap(site.name(), type);
            } catch (Mismatch e) {
                throw unfit(site, String.valueOf(e.getMessage()));
            }
        }
        for (Type.Struct struct : structs(site.name())) {
            try {
                Storage storage = new Storage(caller, api.types());
                if (site.kind() == SiteName.Kind.STRUCT) {
                    return storage.struct(struct, type);
                }
                if (site.kind() != SiteName.Kind.UNION_GET && site.kind() != SiteName.Kind.UNION_PUT) {
                    return new Pointers(caller, api.types()).bind(site, struct, type);
                }
                storage.requireCurrent(
                        struct,
                        requireNonNull(requireNonNull(caller).lookupClass().getEnclosingClass()));
                return storage.unionMember(struct, site.member(), site.kind() == SiteName.Kind.UNION_GET, type);
            } catch (Mismatch e) {
                problem = String.valueOf(e.getMessage());
            }
        }
        throw unfit(site, problem);
    }

    private BindingException unfit(SiteName site, String problem) {
        return new BindingException(module + "." + site.name() + " does not fit what was built: " + problem
                + ". Generate the class again.");
    }
}
