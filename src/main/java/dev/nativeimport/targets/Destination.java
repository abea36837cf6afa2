package dev.nativeimport.targets;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Platform;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A system and a processor that a library is for, apart from any compiler. */
public record Destination(String os, String arch, boolean musl) {
    static final String OLDEST_MACOS = "11.0";
    private static final String OLDEST_GLIBC = "2.17";
    private static final List<String> NAMES = List.of(
            "linux-x86_64",
            "linux-aarch64",
            "linux-x86_64-musl",
            "linux-aarch64-musl",
            "windows-x86_64",
            "macos-aarch64",
            "macos-x86_64");

    /** Reads names such as {@code linux-x86_64}, alone or with commas between them. {@code where} begins an error. */
    public static List<Destination> parse(List<String> names, String where) {
        return names.stream()
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .map(name -> parse(name.strip(), where))
                .distinct()
                .toList();
    }

    private static Destination parse(String name, String where) {
        String[] parts = name.toLowerCase(Locale.ROOT)
                .replace("x86-64", "x86_64")
                .replaceFirst("^(linux-.*)-(glibc|gnu)$", "$1")
                .split("-", 3);
        String usual = parts.length < 2
                ? name
                : Platform.os(parts[0]) + "-" + Platform.arch(parts[1]) + (parts.length > 2 ? "-" + parts[2] : "");
        if (!NAMES.contains(usual)) {
            throw new ConfigException(
                    where + ": there is no target \"" + name + "\". Choose from " + String.join(", ", NAMES) + ".");
        }
        return new Destination(Platform.os(parts[0]), Platform.arch(parts[1]), parts.length > 2);
    }

    public boolean isWindows() {
        return os.equals("windows");
    }

    public boolean isMac() {
        return os.equals("macos");
    }

    /** Returns its name in a bundle. */
    public String platform() {
        return os + "-" + arch + (!os.equals("linux") ? "" : musl ? "-musl" : "-glibc");
    }

    /** Returns zig's name for it, with the oldest system that a bundle is to run on. */
    public String forZig() {
        return arch
                + switch (os) {
                    case "windows" -> "-windows-gnu";
                    case "macos" -> "-macos." + OLDEST_MACOS;
                    default -> musl ? "-linux-musl" : "-linux-gnu." + OLDEST_GLIBC;
                };
    }

    /** Returns the name that clang knows it by, and with which the programs of a cross compiler begin. */
    public String triple() {
        return switch (os) {
            case "windows" -> arch + "-w64-mingw32";
            case "macos" -> (arch.equals("aarch64") ? "arm64" : arch) + "-apple-darwin";
            default -> arch + (musl ? "-linux-musl" : "-linux-gnu");
        };
    }
}
