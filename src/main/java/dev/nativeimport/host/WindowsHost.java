package dev.nativeimport.host;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Windows 10 and later. */
final class WindowsHost implements Host {
    private static final long STANDARD_ERROR = -12;
    private static final int LONGEST_SHORT_PATH = 248;

    /** What IsProcessorFeaturePresent calls SSSE3 to AVX-512. */
    private static final int FIRST_FEATURE = 36;

    private static final int LAST_FEATURE = 41;

    @Override
    public String platform() {
        return "windows-" + Platform.arch();
    }

    @Override
    public String cpu() {
        StringBuilder description = new StringBuilder(String.valueOf(System.getenv("PROCESSOR_IDENTIFIER")));
        for (int feature = FIRST_FEATURE; feature <= LAST_FEATURE && Win32.isAvailable(); feature++) {
            description.append(Win32.succeeds("IsProcessorFeaturePresent", feature) ? " " + feature : "");
        }
        return description.toString();
    }

    @Override
    public @Nullable Stamp stamp(Path file) {
        return WindowsStamps.of(file);
    }

    @Override
    public boolean sameOwner(Path one, Path other) {
        try {
            if (!Win32.isAvailable()) {
                return Files.getOwner(one).equals(Files.getOwner(other));
            }
            AccessList first = AccessList.of(one);
            return first.hasTrustedOwner(AccessList.user())
                    || first.owner().equals(AccessList.of(other).owner());
        } catch (IOException _) {
            return false;
        }
    }

    @Override
    public Exposure exposure(Path file) throws IOException {
        return AccessList.of(file).exposure(AccessList.user());
    }

    @Override
    public String howToMakePrivate() {
        return "delete it";
    }

    @Override
    public void createPrivateFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            if (folder.getParent() instanceof Path above) {
                createPrivateFolder(above);
            }
            AccessList.createPrivate(folder);
        }
        if (!Files.isDirectory(folder)) {
            throw new FileAlreadyExistsException(folder.toString());
        }
    }

    @Override
    public String home() {
        return System.getProperty("user.home");
    }

    @Override
    public Path cacheHome() {
        File local = new File(Objects.toString(System.getenv("LOCALAPPDATA"), ""));
        return local.isAbsolute() && local.isDirectory()
                ? inAscii(local.toPath()).resolve("nativeimport")
                : temporaryCacheHome();
    }

    /** Returns a folder by its short name if it has letters beyond ASCII, as many users' names do. MinGW's tools mangle those. */
    private static Path inAscii(Path folder) {
        if (!Win32.isAvailable() || US_ASCII.newEncoder().canEncode(folder.toString())) {
            return folder;
        }
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment name = arena.allocate(JAVA_CHAR, LONGEST_SHORT_PATH);
            int length = (int)
                    Win32.call("GetShortPathNameW", Win32.wide(arena, folder), name.address(), LONGEST_SHORT_PATH);
            return length > 0 && length < LONGEST_SHORT_PATH ? Path.of(name.getString(0, UTF_16LE)) : folder;
        }
    }

    @Override
    public Path temporaryCacheHome() {
        return socketHome()
                .resolve("nativeimport-" + System.getProperty("user.name").replaceAll("\\W", "_"))
                .toAbsolutePath();
    }

    @Override
    public Path socketHome() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    // Windows has them, but only under short paths, and Wine has none.
    @Override
    public boolean hasSocketFiles() {
        return false;
    }

    // This is RtlGenRandom. Java's own generator first lists the network adapters, which is slow.
    @Override
    public byte[] secret(int length) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment bytes = arena.allocate(length);
            if ((byte) Win32.call("SystemFunction036", bytes.address(), length) == 0) {
                throw new IllegalStateException("Windows gives no random bytes");
            }
            return bytes.toArray(JAVA_BYTE);
        }
    }

    @Override
    public List<String> forAProcess(List<String> words) {
        return WindowsCommandLine.quoted(words);
    }

    // The programs that gcc starts find their DLLs, which lie beside gcc, only on the PATH.
    @Override
    public void prepare(Map<String, String> inherited, Map<String, String> variables, @Nullable Path program) {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(inherited);
        all.putAll(variables);
        if (program != null) {
            all.merge("Path", String.valueOf(program.getParent()), (rest, first) -> first + ";" + rest);
        }
        inherited.clear();
        inherited.putAll(all);
    }

    // Older gccs write paths in the system's code page, among lines of a source that is UTF-8.
    @Override
    public String decode(byte[] output) {
        StringBuilder text = new StringBuilder();
        for (String line : new String(output, ISO_8859_1).split("(?<=\n)", -1)) {
            byte[] bytes = line.replace("\r\n", "\n").getBytes(ISO_8859_1);
            String unicode = new String(bytes, UTF_8);
            text.append(
                    Arrays.equals(unicode.getBytes(UTF_8), bytes)
                            ? unicode
                            : new String(bytes, Charset.forName(System.getProperty("native.encoding"))));
        }
        return text.toString();
    }

    @Override
    public int longestFolder() {
        return 258;
    }

    @Override
    public int longestCommand() {
        return 8000;
    }

    // Unlike cmd, this never looks in the working directory.
    @Override
    public @Nullable Path which(String program, @Nullable String searchPath) {
        boolean isPath = program.contains("/") || program.contains("\\");
        List<String> endings =
                program.matches("(?is).*\\.(exe|com|cmd|bat)") ? List.of("") : List.of(".exe", ".com", ".cmd", ".bat");
        for (String entry : isPath || searchPath == null ? new String[] {""} : searchPath.split(";", -1)) {
            String folder = entry.replace("\"", "");
            for (String ending : isPath || !folder.isEmpty() ? endings : List.<String>of()) {
                File file = isPath ? new File(program + ending) : new File(folder, program + ending);
                if (file.isFile()) {
                    return file.toPath().toAbsolutePath();
                }
            }
        }
        return null;
    }

    @Override
    public File nullDevice() {
        return new File("NUL");
    }

    @Override
    public Set<File> mappedFiles() {
        return Set.of();
    }

    @Override
    public boolean standardErrorIsTerminal() {
        try (Arena arena = Arena.ofConfined()) {
            return Win32.isAvailable()
                    && Win32.succeeds(
                            "GetConsoleMode",
                            Win32.call("GetStdHandle", STANDARD_ERROR),
                            arena.allocate(JAVA_INT).address());
        }
    }

    @Override
    public List<Path> packagePrefixes() {
        return List.of();
    }

    @Override
    public String howToInstall(String language, String debianPackage) {
        return "Install MinGW-w64's " + language
                + " compiler (MSYS2 or WinLibs has it) or zig (pip install ziglang), since Visual Studio's cannot be used";
    }
}
