package dev.nativeimport.codegen;

import dev.nativeimport.error.BindingException;
import dev.nativeimport.stored.StoredClasses;
import java.lang.classfile.AccessFlags;
import java.lang.classfile.Attributes;
import java.lang.classfile.BootstrapMethodEntry;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.RuntimeVisibleAnnotationsAttribute;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.DynamicConstantDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandleInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives bodies to the methods of a declared class. Each body is one {@code invokedynamic} with the bootstrap method
 * {@code Linkage.bootstrap}, whose arguments are the names of all declared methods and, for a {@code @Fallback}
 * method, its Java body. Users store woven classes, so that contract is fixed.
 */
public final class Weaver implements ClassTransform {
    private static final DirectMethodHandleDesc BOOTSTRAP = ConstantDescs.ofCallsiteBootstrap(
            ClassDesc.of(StoredClasses.LINKAGE),
            StoredClasses.BOOTSTRAP,
            ConstantDescs.CD_CallSite,
            ConstantDescs.CD_String,
            ConstantDescs.CD_Object.arrayType());

    private final ClassModel model;
    private @Nullable ConstantDesc allNames;

    private Weaver(ClassModel model) {
        this.model = model;
    }

    public static byte[] weave(byte[] classFile) {
        // No new body has a branch, and old ones are copied whole: no stack maps to compute, so no classes to load.
        ClassFile files = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);
        ClassModel model = files.parse(classFile);
        if (model.majorVersion() < ClassFile.JAVA_7_VERSION) {
            throw new BindingException(model.thisClass().asInternalName()
                    + " was compiled for Java 6 or older. Compile it for a later version.");
        }
        return files.transformClass(model, new Weaver(model));
    }

    /** Returns the names of the methods that a module serves, whether or not the class is woven already. */
    public static List<String> declaredNames(byte[] classFile) {
        ClassModel model = ClassFile.of().parse(classFile);
        for (int i = 0; i < model.constantPool().bootstrapMethodCount(); i++) {
            BootstrapMethodEntry entry = model.constantPool().bootstrapMethodEntry(i);
            if (entry.bootstrapMethod().asSymbol().equals(BOOTSTRAP)) {
                return List.of(
                        text(entry.arguments().getFirst().constantValue()).split(StoredClasses.BETWEEN_DECLARED, -1));
            }
        }
        return List.copyOf(new Weaver(model).names());
    }

    /** Returns a constant for a text of any length. The JVM joins the pieces of one that a class file cannot hold. */
    private static ConstantDesc constant(String text) {
        if (Scope.bytes(text) <= Code.BYTES_IN_A_CONSTANT) {
            return text;
        }
        return DynamicConstantDesc.ofNamed(
                ConstantDescs.BSM_INVOKE,
                ConstantDescs.DEFAULT_NAME,
                ConstantDescs.CD_String,
                MethodHandleDesc.ofMethod(
                        DirectMethodHandleDesc.Kind.VIRTUAL,
                        ConstantDescs.CD_String,
                        "concat",
                        MethodTypeDesc.of(ConstantDescs.CD_String, ConstantDescs.CD_String)),
                constant(text.substring(0, text.length() / 2)),
                constant(text.substring(text.length() / 2)));
    }

    /** The reverse of {@link #constant}. */
    private static String text(ConstantDesc constant) {
        return constant instanceof DynamicConstantDesc<?> joined
                ? text(joined.bootstrapArgsList().get(1))
                        + text(joined.bootstrapArgsList().get(2))
                : constant.toString();
    }

    /** Returns the string constants of a class. */
    public static List<String> strings(byte[] classFile) {
        List<String> strings = new ArrayList<>();
        for (var entry : ClassFile.of().parse(classFile).constantPool()) {
            if (entry instanceof StringEntry string) {
                strings.add(string.stringValue());
            }
        }
        return strings;
    }

    public static boolean isGenerated(byte[] classFile) {
        return ClassFile.of().parse(classFile).findAttributes(Attributes.runtimeVisibleAnnotations()).stream()
                .flatMap(attribute -> attribute.annotations().stream())
                .anyMatch(annotation -> annotation.className().equalsString(StoredClasses.GENERATED_FROM));
    }

    /** Returns the names of the class and the interfaces that a class extends. */
    public static List<String> supertypes(byte[] classFile) {
        ClassModel model = ClassFile.of().parse(classFile);
        return Stream.concat(model.superclass().stream(), model.interfaces().stream())
                .map(type -> type.asInternalName().replace('/', '.'))
                .toList();
    }

    private Set<String> names() {
        Set<String> names = new TreeSet<>();
        for (MethodModel method : model.methods()) {
            if (isNative(method) || isFallback(method)) {
                names.add(method.methodName().stringValue());
            }
        }
        return names;
    }

    private static boolean isNative(MethodModel method) {
        return (method.flags().flagsMask() & ClassFile.ACC_NATIVE) != 0;
    }

    private static boolean isFallback(MethodModel method) {
        for (RuntimeVisibleAnnotationsAttribute attribute :
                method.findAttributes(Attributes.runtimeVisibleAnnotations())) {
            for (java.lang.classfile.Annotation annotation : attribute.annotations()) {
                if (annotation.className().equalsString(StoredClasses.FALLBACK)) {
                    return method.code().isPresent();
                }
            }
        }
        return false;
    }

    @Override
    public void accept(ClassBuilder builder, ClassElement element) {
        if (!(element instanceof MethodModel method) || !(isNative(method) || isFallback(method))) {
            builder.with(element);
            return;
        }
        int flags = method.flags().flagsMask() & ~ClassFile.ACC_NATIVE;
        String name = method.methodName().stringValue();
        MethodTypeDesc type = method.methodTypeSymbol();
        boolean isStatic = (flags & ClassFile.ACC_STATIC) != 0;
        allNames = allNames == null ? constant(String.join(StoredClasses.BETWEEN_DECLARED, names())) : allNames;
        List<ConstantDesc> arguments = new ArrayList<>(List.of(allNames));
        if (!isNative(method)) {
            builder.withMethod(
                    name + StoredClasses.JAVA_BODY,
                    type,
                    ClassFile.ACC_PRIVATE | ClassFile.ACC_SYNTHETIC | (flags & ClassFile.ACC_STATIC),
                    body -> body.with(method.code().orElseThrow()));
            boolean inInterface = (model.flags().flagsMask() & ClassFile.ACC_INTERFACE) != 0;
            arguments.add(MethodHandleDesc.ofMethod(
                    DirectMethodHandleDesc.Kind.valueOf(
                            isStatic ? MethodHandleInfo.REF_invokeStatic : MethodHandleInfo.REF_invokeSpecial,
                            inInterface),
                    model.thisClass().asSymbol(),
                    name + StoredClasses.JAVA_BODY,
                    type));
        }
        // The receiver goes along only where a Java body may need it.
        boolean passThis = !isStatic && !isNative(method);
        DynamicCallSiteDesc site = DynamicCallSiteDesc.of(
                BOOTSTRAP,
                name,
                passThis ? type.insertParameterTypes(0, model.thisClass().asSymbol()) : type,
                arguments.toArray(new ConstantDesc[0]));
        builder.withMethod(name, type, flags, woven -> {
            for (MethodElement part : method) {
                if (!(part instanceof CodeModel || part instanceof AccessFlags)) {
                    woven.with(part);
                }
            }
            woven.withCode(code -> {
                if (passThis) {
                    code.aload(0);
                }
                for (int i = 0; i < type.parameterCount(); i++) {
                    code.loadLocal(TypeKind.from(type.parameterType(i)), code.parameterSlot(i));
                }
                code.invokedynamic(site).return_(TypeKind.from(type.returnType()));
            });
        });
    }
}
