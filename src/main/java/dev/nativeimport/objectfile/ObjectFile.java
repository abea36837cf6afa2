package dev.nativeimport.objectfile;

import dev.nativeimport.files.Limits;
import dev.nativeimport.targets.Target;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A library or a compiled unit. Any method may throw {@link FormatException}, and none throws anything else. */
public sealed interface ObjectFile permits Coff, Elf, MachO, PortableExecutable {
    /** Throws for what is in no container that we read, such as clang's output under {@code -flto}. */
    static ObjectFile of(byte[] bytes) {
        if (PortableExecutable.begins(bytes)) {
            return new PortableExecutable(bytes);
        }
        return MachO.begins(bytes) ? new MachO(bytes) : Coff.begins(bytes) ? new Coff(bytes, 0) : new Elf(bytes);
    }

    static ObjectFile read(Path file) throws IOException {
        return of(Limits.read(file, Limits.BINARY_FILE));
    }

    /** Returns whether a file begins as compiled code does. */
    static boolean recognises(Path file) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            byte[] start = in.readNBytes(Elf.MAGIC.length);
            return Arrays.equals(start, Elf.MAGIC) || PortableExecutable.begins(start) || MachO.begins(start);
        }
    }

    /** Takes from a library what its linker wrote of the time, so that equal sources give equal bytes. Only DLLs have that. */
    static void forgetTimes(Path library) throws IOException {
        try (InputStream in = new FileInputStream(library.toFile())) {
            if (!PortableExecutable.begins(in.readNBytes(2))) {
                return;
            }
        }
        byte[] bytes = Limits.read(library, Limits.BINARY_FILE);
        new PortableExecutable(bytes).eraseTimes(bytes);
        Files.write(library, bytes);
    }

    Target target();

    /** Returns the address that the file gives to its own first byte. */
    default long base() {
        return 0;
    }

    /** Returns what is left of the work that reading this file may take. */
    Budget budget();

    /** Returns a DWARF section such as {@code info}, uncompressed. One that is missing is empty. */
    Cursor debugSection(String name);

    /** Returns whether a linker leaves the debug info in the units, and puts none into a library. */
    default boolean leavesDebugInfoInUnits() {
        return false;
    }

    /** The bytes of a section, and where they lie in the loaded library. */
    record Loaded(long address, Cursor content) {}

    /** Returns the table by which exceptions unwind the stack, in DWARF's form. It may be empty. */
    default Loaded unwindTable() {
        return new Loaded(0, new Cursor("the unwind table", new byte[0]));
    }

    /** Returns the string at an offset of a section. */
    default String string(Cursor section, long offset) {
        String text = section.at(offset).string();
        budget().spend(text.length() / 4);
        return text;
    }

    /** Returns every symbol, static ones too, in the order in which references number them. */
    List<Symbol> symbols();

    /** Returns the symbols that a library gives to others or takes from them. */
    List<Symbol> dynamicSymbols();

    /** Returns the symbols that a linker can take from a library, or for Windows from a unit too. */
    List<Symbol> offered();

    /** Returns the versions of symbols that are kept only for old programs. */
    default List<Symbol> superseded() {
        return List.of();
    }

    /** Returns the shared libraries that a library names. */
    List<String> needed();

    /** Returns the folders in which a library has those sought before anywhere else. */
    default List<String> firstFolders() {
        return List.of();
    }

    /** Returns the name by which others need a library, or nothing if that is its file's. */
    default String installedName() {
        return "";
    }

    /** Returns the bytes at an address before the library is loaded, or null if loading decides any of them. */
    byte @Nullable [] content(long address, long size);
}
