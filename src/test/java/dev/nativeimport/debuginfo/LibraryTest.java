package dev.nativeimport.debuginfo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.command.Command;
import dev.nativeimport.files.Folders;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.support.Tools;
import dev.nativeimport.targets.BitFields;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LibraryTest {
    private static final String SOURCE = """
            typedef struct node { struct node *next; int (*visit)(struct node); unsigned bits : 3; union { char c[4]; float f; }; } Node;
            enum color { RED, GREEN };
            const char *label = "x", *const fixed_label = "y"; const int seven = 7;
            static int twice(int x) { return 2 * x; }
            Node copy(const Node *n, enum color c, ...) { Node m = *n; m.bits = twice(c); return m; }
            int add(int a, int b) { return a + b; }
            double pick(double a, long b) { return b > 3 ? a * 1.5 : b ? a / b : -a; }
            int loop(int n) { int steps = 0; for (; n > 1; steps++) n = n % 2 ? 3 * n + 1 : n / 2; return steps; }
            int calls(int (*f)(void)) { return f() + 1; }
            int jumps(int (*f)(void)) { return f(); }
            int recursive(int n) { return n < 2 ? n : recursive(n - 1) + recursive(n - 2); }
            void forever(void) { for (;;); }
            #ifdef __x86_64__
            void system_call(void) { __asm__ volatile("syscall"); }
            void repeats(long n) { __asm__ volatile("rep stosb" : "+c"(n)); }
            #endif
            """;

    private static final Map<Form, List<byte[]>> BUILT = new EnumMap<>(Form.class);

    /** A compiler with its flags, then those for linking. The libraries are only read, so they need no C library. */
    enum Form {
        ELF("gcc -gdwarf-5", "-Wl,-z,noseparate-code"),
        ELF_WITH_DWARF_4("gcc -gdwarf-4", "-Wl,-z,noseparate-code"),
        COMPRESSED_ELF("gcc -gz", "-Wl,-z,noseparate-code"),
        DLL_OF_GCC("x86_64-w64-mingw32-gcc -gdwarf-5", "-nostdlib -Wl,-e,0"),
        DLL_OF_CLANG("clang --target=x86_64-w64-mingw32 -gdwarf-4", "-nostdlib -fuse-ld=lld -Wl,-e,add"),
        MACH_O_FOR_ARM("clang --target=arm64-apple-macos11 -fno-stack-protector -gdwarf-5", "-nostdlib -fuse-ld=lld"),
        MACH_O_FOR_INTEL(
                "clang --target=x86_64-apple-macos11 -fno-stack-protector -gdwarf-4", "-nostdlib -fuse-ld=lld");

        private final String compiler;
        private final String linking;

        Form(String compiler, String linking) {
            this.compiler = compiler;
            this.linking = linking;
        }

        /** Returns copies of the library and of its one unit. */
        List<byte[]> files() {
            Tools.need("linux", compiler.startsWith("clang") ? "clang -fuse-ld=lld" : compiler.split(" ", -1)[0]);
            return BUILT.computeIfAbsent(this, Form::build).stream()
                    .map(byte[]::clone)
                    .toList();
        }

        private List<byte[]> build() {
            try {
                Path folder = Files.createTempDirectory("library");
                Files.writeString(folder.resolve("a.c"), SOURCE);
                for (String rest : List.of("-fPIC -O2 -g -c a.c", "-shared a.o -o a.so " + linking)) {
                    Command.Result result =
                            new Command(List.of((compiler + " " + rest).split(" ", -1)), folder, Map.of()).run(folder);
                    assertThat(result.status()).as(result.errors()).isZero();
                }
                List<byte[]> files =
                        List.of(Files.readAllBytes(folder.resolve("a.so")), Files.readAllBytes(folder.resolve("a.o")));
                Folders.delete(folder);
                return files;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static Library library(List<byte[]> files) {
        ObjectFile file = ObjectFile.of(files.getFirst());
        ObjectFile unit = ObjectFile.of(files.getLast());
        return new Library(file, file.leavesDebugInfoInUnits() ? List.of(unit) : List.of(), _ -> true, BitFields.NONE);
    }

    private static String readAll(List<byte[]> files) {
        Library library = library(files);
        StringBuilder text = new StringBuilder(
                library.file().target().arch() + library.file().needed());
        ObjectFile unit = ObjectFile.of(files.getLast());
        text.append(unit.symbols()).append(unit.offered()).append(library.file().offered());
        for (Symbol symbol : library.dynamicSymbols()) {
            if (library.declaration(symbol, _ -> true) instanceof Library.Declaration found) {
                text.append(found.name())
                        .append(found.type().spelling())
                        .append(Obstacles.of(found.type()))
                        .append(library.isBrief(symbol));
                text.append(library.placesOf(symbol.address())).append(library.functionAt(symbol.address()));
            }
        }
        return text.append(library.enumerators(_ -> true, _ -> true, false))
                .append(library.functionTypedefs(_ -> true))
                .toString();
    }

    @ParameterizedTest
    @EnumSource
    void everyFormReadsTheSame(Form form) {
        assertThat(readAll(form.files()))
                .contains("Node (*)(const Node *n, enum color c, ...)", "GREEN", "a.c, line=6");
        Library library = library(form.files());
        Map<String, Symbol> offered =
                library.file().offered().stream().collect(Collectors.toMap(Symbol::name, symbol -> symbol));
        assertThat(offered).doesNotContainKey("twice");
        assertThat(offered.get("add").kind()).isEqualTo(Symbol.Kind.FUNCTION);
        assertThat(offered.get("label").kind()).isEqualTo(Symbol.Kind.DATA);
        assertThat(library.content(offered.get("seven"), 4)).containsExactly(7, 0, 0, 0);
        assertThat(library.content(offered.get("fixed_label"), 8))
                .as("an address, which loading decides")
                .isNull();
    }

    @ParameterizedTest
    @EnumSource(names = {"ELF", "DLL_OF_GCC", "DLL_OF_CLANG", "MACH_O_FOR_ARM", "MACH_O_FOR_INTEL"})
    void onlyCodeThatMustReturnIsBrief(Form form) {
        Library library = library(form.files());
        assertThat(library.dynamicSymbols().stream()
                        .filter(library::isBrief)
                        .map(Symbol::name)
                        .filter(name -> !name.equals("copy")))
                .containsExactlyElementsOf(
                        library.file().target().arch().equals("x86_64") ? List.of("add", "pick") : List.of());
    }

    @ParameterizedTest
    @EnumSource
    void anAlteredFileIsReadOrRefused(Form form) {
        Random random = new Random(form.name().hashCode());
        for (int round = 0; round < 1300; round++) {
            List<byte[]> files = form.files();
            byte[] bytes = files.get(random.nextInt(2));
            // The headers are a small part of a file, and have most of its pointers.
            int length = random.nextBoolean() ? bytes.length : Math.min(bytes.length, 1200);
            for (int n = 1 + random.nextInt(12); n > 0; n--) {
                bytes[random.nextInt(length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
            }
            Throwable thrown = org.assertj.core.api.Assertions.catchThrowable(() -> readAll(files));
            if (thrown != null) {
                assertThat(thrown).as("round " + round).isInstanceOf(FormatException.class);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ELF", "DLL_OF_GCC", "DLL_OF_CLANG", "MACH_O_FOR_ARM", "MACH_O_FOR_INTEL"})
    void aTruncatedLibraryIsRefused(Form form) {
        Random random = new Random(2);
        List<byte[]> whole = form.files();
        for (int round = 0; round < 300; round++) {
            // A file may end in padding, or in a signature that we do not read.
            byte[] part = Arrays.copyOf(whole.getFirst(), random.nextInt(whole.getFirst().length - 1024));
            assertThatThrownBy(() -> readAll(List.of(part, whole.getLast()))).isInstanceOf(FormatException.class);
        }
    }
}
