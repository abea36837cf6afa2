package dev.nativeimport.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Digests;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Facts about this machine that take no process to learn. */
public final class Host {
    private static @Nullable String cpu;

    private Host() {}

    /** Returns the usual name of an operating system for any of its spellings. */
    public static String os(String spelling) {
        String name = spelling.toLowerCase(Locale.ROOT);
        if (name.startsWith("mac") || name.equals("darwin") || name.equals("osx")) {
            return "macos";
        }
        return name.startsWith("win") ? "windows" : name;
    }

    public static String os() {
        return os(System.getProperty("os.name"));
    }

    /** Returns the usual name of an architecture for any of its spellings. */
    public static String arch(String spelling) {
        String name = spelling.toLowerCase(Locale.ROOT);
        return switch (name) {
            case "amd64", "x64", "x86-64" -> "x86_64";
            case "arm64" -> "aarch64";
            case "i386", "i686" -> "x86";
            case "powerpc64le" -> "ppc64le";
            default -> name;
        };
    }

    public static String arch() {
        return arch(System.getProperty("os.arch"));
    }

    public static void requireSupported() {
        if (!os().equals("linux") || !(arch().equals("x86_64") || arch().equals("aarch64"))) {
            throw new BuildException("native modules need Linux on x86_64 or aarch64, and this is "
                    + System.getProperty("os.name") + " on " + arch() + ". Use a Linux machine, container or WSL.");
        }
    }

    /** Returns the make and features of the first processor: what {@code -march=native} goes by. */
    public static synchronized String cpu() {
        if (cpu == null) {
            cpu = readCpu();
        }
        return cpu;
    }

    private static String readCpu() {
        Set<String> fields =
                Set.of("vendor_id", "cpu family", "model", "flags", "Features", "CPU implementer", "CPU part");
        StringBuilder description = new StringBuilder();
        // The kernel makes this text as it is read, which is slow for all the processors of a large machine.
        try (InputStream in = new FileInputStream("/proc/cpuinfo")) {
            byte[] head = new byte[4096];
            for (String line : new String(head, 0, Math.max(0, in.read(head)), ISO_8859_1).split("\n", -1)) {
                int colon = line.indexOf(':');
                if (colon < 0) {
                    break;
                }
                if (fields.contains(line.substring(0, colon).trim())) {
                    description.append(line, colon + 1, line.length());
                }
            }
        } catch (IOException _) {
            return "unknown";
        }
        return Digests.shortHash(description.toString());
    }

    /** Returns the name of a platform in a bundle, such as {@code linux-x86_64-glibc}. */
    public static String platform(String arch, boolean musl) {
        return os() + "-" + arch + (musl ? "-musl" : "-glibc");
    }

    public static String platform() {
        try (InputStream in = new FileInputStream("/proc/self/maps")) {
            return platform(arch(), new String(in.readAllBytes(), ISO_8859_1).contains("/ld-musl-"));
        } catch (IOException _) {
            return platform(arch(), false);
        }
    }

    /** Returns the number of the user who runs this JVM. */
    public static int user() throws IOException {
        return (Integer) Files.getAttribute(Path.of("/proc/self"), "unix:uid");
    }

    /** Returns the executable that a command word means under a search path, or null. */
    public static @Nullable Path which(String program, @Nullable String searchPath) {
        for (String folder :
                program.contains("/") || searchPath == null ? new String[] {""} : searchPath.split(":", -1)) {
            File file = folder.isEmpty() ? new File(program) : new File(folder, program);
            if ((program.contains("/") || !folder.isEmpty()) && file.isFile() && file.canExecute()) {
                return file.toPath().toAbsolutePath();
            }
        }
        return null;
    }
}
