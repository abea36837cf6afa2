package dev.nativeimport.live;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.error.BindingException;
import dev.nativeimport.marshal.FunctionPointer;
import dev.nativeimport.marshal.Handles;
import java.lang.classfile.ClassFile;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes an object of a user's interface whose methods are call sites of a module. */
final class InterfaceClass {
    private static final ClassDesc SITE = ClassDesc.of(MutableCallSite.class.getName());
    private static final AtomicLong MADE = new AtomicLong();

    private InterfaceClass() {}

    static Object of(Class<?> type, Versions versions) {
        Map<String, Method> distinct = new TreeMap<>();
        for (Method method : type.getMethods()) {
            if (Modifier.isAbstract(method.getModifiers()) && !FunctionPointer.isOfObject(method)) {
                distinct.put(method.getName() + typeOf(method).descriptorString(), method);
            }
        }
        List<Method> methods = List.copyOf(distinct.values());
        try {
            Class<?> made = define(type, methods);
            MethodHandles.Lookup lookup = Handles.inside(made);
            for (int i = 0; i < methods.size(); i++) {
                MutableCallSite relay =
                        (MutableCallSite) lookup.findStaticVarHandle(made, "site" + i, MutableCallSite.class)
                                .get();
                relay.setTarget(Site.of(versions, methods.get(i).getName(), relay.type()));
            }
            return made.getConstructor().newInstance();
        } catch (ReflectiveOperationException | IllegalAccessError e) {
            throw new BindingException(
                    type.getName() + " is not accessible. Make it public, or open its package to dev.nativeimport.", e);
        }
    }

    private static MethodType typeOf(Method method) {
        return methodType(method.getReturnType(), method.getParameterTypes());
    }

    private static Class<?> define(Class<?> type, List<Method> methods) throws IllegalAccessException {
        String ending = "$Native" + MADE.incrementAndGet();
        // In the interface's own loader, the class would keep the module for as long as that loader lives.
        if (!isAllPublic(type, methods)
                && type.getModule().isOpen(type.getPackageName(), InterfaceClass.class.getModule())) {
            return Handles.inside(type).defineClass(bytes(type.getName() + ending, type, methods));
        }
        byte[] bytes = bytes(type.getSimpleName() + ending, type, methods);
        return new ClassLoader(type.getClassLoader()) {
            final Class<?> defined = defineClass(null, bytes, 0, bytes.length);
        }.defined;
    }

    private static boolean isAllPublic(Class<?> type, List<Method> methods) {
        return Stream.concat(
                        Stream.of(type),
                        methods.stream()
                                .flatMap(method -> Stream.concat(
                                        Stream.of(method.getReturnType()), Stream.of(method.getParameterTypes()))))
                .allMatch(each -> Modifier.isPublic(each.getModifiers())
                        && each.getModule().isExported(each.getPackageName()));
    }

    /** The class owns a constant call site for each method, so it needs to see none of our classes. */
    private static byte[] bytes(String name, Class<?> type, List<Method> methods) {
        ClassDesc self = ClassDesc.of(name);
        return ClassFile.of().build(self, builder -> {
            builder.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC)
                    .withInterfaceSymbols(ClassDesc.of(type.getName()));
            builder.withMethodBody(
                    ConstantDescs.INIT_NAME,
                    ConstantDescs.MTD_void,
                    ClassFile.ACC_PUBLIC,
                    code -> code.aload(0)
                            .invokespecial(ConstantDescs.CD_Object, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void)
                            .return_());
            List<MethodTypeDesc> types = methods.stream()
                    .map(method -> typeOf(method).describeConstable().orElseThrow())
                    .toList();
            builder.withMethodBody(
                    ConstantDescs.CLASS_INIT_NAME, ConstantDescs.MTD_void, ClassFile.ACC_STATIC, code -> {
                        for (int i = 0; i < types.size(); i++) {
                            code.new_(SITE)
                                    .dup()
                                    .loadConstant(types.get(i))
                                    .invokespecial(
                                            SITE,
                                            ConstantDescs.INIT_NAME,
                                            MethodTypeDesc.of(ConstantDescs.CD_void, ConstantDescs.CD_MethodType));
                            code.dup()
                                    .putstatic(self, "site" + i, SITE)
                                    .invokevirtual(
                                            SITE, "dynamicInvoker", MethodTypeDesc.of(ConstantDescs.CD_MethodHandle))
                                    .putstatic(self, "handle" + i, ConstantDescs.CD_MethodHandle);
                        }
                        code.return_();
                    });
            for (int i = 0; i < types.size(); i++) {
                MethodTypeDesc signature = types.get(i);
                String handle = "handle" + i;
                builder.withField("site" + i, SITE, ClassFile.ACC_STATIC | ClassFile.ACC_FINAL)
                        .withField(handle, ConstantDescs.CD_MethodHandle, ClassFile.ACC_STATIC | ClassFile.ACC_FINAL);
                builder.withMethodBody(methods.get(i).getName(), signature, ClassFile.ACC_PUBLIC, code -> {
                    code.getstatic(self, handle, ConstantDescs.CD_MethodHandle);
                    IntStream.range(0, signature.parameterCount())
                            .forEach(n ->
                                    code.loadLocal(TypeKind.from(signature.parameterType(n)), code.parameterSlot(n)));
                    code.invokevirtual(ConstantDescs.CD_MethodHandle, "invokeExact", signature)
                            .return_(TypeKind.from(signature.returnType()));
                });
            }
        });
    }
}
