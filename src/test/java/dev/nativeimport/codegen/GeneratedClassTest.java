package dev.nativeimport.codegen;

import static dev.nativeimport.codegen.AwkwardModules.struct;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.files.Folders;
import dev.nativeimport.support.Tools;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** javac accepts the generated source, whatever the names are and however many. */
class GeneratedClassTest {
    /** Compiles a module into a folder, where the names of files have a limit, and returns its class. */
    private static Class<?> compile(Path folder, String name, Api api) throws Exception {
        Path file = folder.resolve(name.replace('.', '/') + ".java");
        Folders.write(file, GeneratedClass.source(name, "M.c", api, Map.of()).getBytes(UTF_8));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        String ours = String.valueOf(CodeSources.of(GeneratedClass.class));
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        errors,
                        "-g",
                        "-parameters",
                        "-proc:none",
                        "-Xmaxerrs",
                        "3",
                        "-cp",
                        ours,
                        file.toString());
        assertThat(status)
                .as(() -> errors.toString(UTF_8).replaceAll("(?m)^(.{400}).+", "$1"))
                .isZero();
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, GeneratedClass.class.getClassLoader())
                .loadClass(name);
    }

    private static Api types(List<? extends Type> types) {
        return new Api(List.of(), List.copyOf(types), Map.of(), List.of(), false);
    }

    private static List<Signature.Parameter> members(int count, IntFunction<Type> type) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Signature.Parameter("m" + i, type.apply(i)))
                .toList();
    }

    private static Object layout(Class<?> module, String type) throws ReflectiveOperationException {
        return module.getClassLoader()
                .loadClass(module.getName() + "$" + type)
                .getField("LAYOUT")
                .get(null);
    }

    /** {@code -Dmodules=50} makes that many of each try, for a long run. */
    @Property(tries = 30, seed = "13", shrinking = ShrinkingMode.OFF)
    void anyNamesCompileAndEachMemberHasAMethod(@ForAll Random random) throws Exception {
        // Some of the class files differ only in case.
        Tools.need("linux");
        for (int round = 0; round < Tools.rounds("modules", 1); round++) {
            AwkwardModules modules = new AwkwardModules(random.nextLong());
            String name = List.of("", "demo.", "Site.record.value.").get(random.nextInt(3)) + modules.simpleName();
            compileAndCount(name, modules.api(random.nextBoolean()));
        }
    }

    private static void compileAndCount(String name, Api api) throws Exception {
        Path folder = Files.createTempDirectory("generated");
        try {
            long methods = Stream.of(compile(folder, name, api).getDeclaredMethods())
                    .filter(method -> Modifier.isPublic(method.getModifiers()))
                    .count();
            assertThat(methods)
                    .isEqualTo(api.members().stream()
                            .mapToLong(GeneratedClassTest::methodsOf)
                            .sum());
        } finally {
            Folders.delete(folder);
        }
    }

    private static long methodsOf(Member member) {
        boolean lends = member.types().stream()
                .skip(1)
                .anyMatch(type ->
                        type instanceof Type.Pointer pointer && pointer.struct().isEmpty());
        return lends || member instanceof Member.Variable ? 2 : 1;
    }

    @Test
    void wideDeepAndHugeLayoutsAreWrittenWhole(@TempDir Path folder) throws Exception {
        List<Type.Struct> structs = new ArrayList<>();
        Type.Struct row = struct("Row", false, members(230, _ -> new Type.Array(Type.Scalar.INT, 2)));
        structs.add(row);
        structs.add(struct("Table", false, members(20, _ -> row)));
        structs.add(struct("Choice", true, members(520, i -> i % 100 == 0 ? row : Type.Scalar.INT)));
        structs.add(struct("Huge", false, members(1, _ -> new Type.Array(Type.Scalar.CHAR, 3L << 30))));
        for (int depth = 0; depth < 60; depth++) {
            Type inner = depth == 0 ? Type.Scalar.INT : structs.getLast();
            structs.add(struct("Deep" + depth, false, members(1, _ -> inner)));
        }
        Class<?> module = compile(folder, "M", types(structs));
        for (Type.Struct struct : structs) {
            assertThat(layout(module, struct.name())).isEqualTo(Layouts.of(struct));
        }
    }

    @Test
    void eachMemberOfAUnionHasAReaderOrAReason() {
        Api api = Unions.withOverflowLeftOut(types(List.of(struct("U", true, members(15_000, _ -> Type.Scalar.INT)))));
        long readers = GeneratedClass.source("M", "M.c", api, Map.of())
                .lines()
                .filter(line -> line.contains("public int m"))
                .count();
        assertThat(readers + api.leftOut().size()).isEqualTo(15_000);
        assertThat(api.leftOut().get("U.m14999")).contains("room for only the first " + readers);
    }

    @Test
    void twoStructsOfOneSpellingMakeTwoCallbackTypes(@TempDir Path folder) throws Exception {
        List<Type.Struct> structs = List.of(
                struct("A", false, members(1, _ -> Type.Scalar.INT)),
                struct("B", false, members(1, _ -> Type.Scalar.DOUBLE)));
        List<Member> globals = structs.stream()
                .<Member>map(each -> new Member.Variable(
                        "on" + each.name(),
                        new Type.Callback("visit", new Signature(each, List.of(), false)),
                        new Member.Symbol("on" + each.name(), false),
                        true))
                .toList();
        Class<?> module = compile(folder, "M", types(structs).withMembers(globals));
        assertThat(module.getMethod("onB").getReturnType().getMethod("apply").getReturnType())
                .hasToString("class M$B");
    }

    @Test
    void eachMemberBehindAPtrHasAReaderOrAReason(@TempDir Path folder) throws Exception {
        Type wide = struct("Wide", false, members(2100, i -> new Type.Array(Type.Scalar.INT, 2)));
        Api api = Unions.withOverflowLeftOut(
                new Api(List.of(), List.of(wide), Map.of(), List.of(), false, Api.Newcomers.NONE, true));
        Class<?> ptr = compile(folder, "M", api).getClassLoader().loadClass("M$Wide$Ptr");
        assertThat(ptr.getMethod("m1999").getReturnType()).isEqualTo(int[].class);
        assertThat(api.leftOut()).hasSize(100).containsKeys("Wide.m2000", "Wide.m2099");
    }
}
