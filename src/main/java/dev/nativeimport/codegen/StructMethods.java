package dev.nativeimport.codegen;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.SiteName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes the methods of a struct: those that take it by value in its record, and those that change it in its {@code Ptr}. */
final class StructMethods {
    private static final Set<String> OF_A_RECORD = Set.of("read", "write", "content", "allocate", "equals");

    private final Part part;
    private final JavaTypes types;
    private final Type.Struct struct;
    private final NativeClass owner;

    StructMethods(Part part, JavaTypes types, Type.Struct struct, @Nullable NativeClass owner) {
        this.part = part;
        this.types = types;
        this.struct = struct;
        this.owner = owner != null ? owner : NativeClass.ofStruct(struct.name(), List.of(), List.of());
    }

    void ofRecord() {
        List<JavaMethod> methods = new ArrayList<>(methods(true));
        methods.addAll(JavaMethod.forms(SiteName.Kind.STATIC, owner, owner.statics(), types));
        write(
                methods,
                types.result(struct, ""),
                name -> OF_A_RECORD.contains(name)
                        || struct.fields().stream()
                                .anyMatch(field -> Scope.legal(field.name()).equals(name)));
    }

    /** {@code taken} has the names of its other methods. */
    void ofPtr(Scope taken) {
        write(methods(false), requireNonNull(types.ptr(struct.name())), taken::has);
    }

    private List<JavaMethod> methods(boolean byValue) {
        List<Member.Function> functions = owner.methods().stream()
                .filter(function -> function.types().get(1) instanceof Type.Struct == byValue)
                .toList();
        return JavaMethod.forms(SiteName.Kind.PLAIN, owner, functions, types);
    }

    private void write(List<JavaMethod> methods, String self, Predicate<String> taken) {
        Set<String> members = new HashSet<>();
        methods.forEach(method -> members.add(method.name()));
        Set<String> written = new HashSet<>();
        for (JavaMethod method : methods) {
            String name = Scope.legal(method.name());
            while (taken.test(name)
                    || StaticMethods.isOfObject(name, method.parameters())
                    || (!name.equals(method.name()) && members.contains(name))) {
                name += "_";
            }
            if (written.add(Calls.signature(name, method.parameters()))) {
                method.named(name).write(part, owner, self, "");
            }
        }
    }
}
