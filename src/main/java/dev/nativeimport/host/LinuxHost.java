package dev.nativeimport.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Linux. It also serves any other Unix, as far as is needed to say that modules cannot be built there. */
final class LinuxHost extends UnixHost {

    private @Nullable String cpu;

    @Override
    public String platform() {
        boolean musl;
        try (InputStream in = new FileInputStream("/proc/self/maps")) {
            musl = new String(in.readAllBytes(), ISO_8859_1).contains("/ld-musl-");
        } catch (IOException _) {
            musl = false;
        }
        return Platform.os() + "-" + Platform.arch()
                + (!Platform.os().equals("linux") ? "" : musl ? "-musl" : "-glibc");
    }

    @Override
    public synchronized String cpu() {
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
        return description.toString();
    }

    @Override
    int user() throws IOException {
        try {
            return owner(Path.of("/proc/self"));
        } catch (NoSuchFileException _) {
            return ownerOfANewFile();
        }
    }

    @Override
    public Set<File> mappedFiles() {
        Set<File> mapped = new HashSet<>();
        for (File process : Objects.requireNonNullElse(new File("/proc").listFiles(), new File[0])) {
            if (Character.isDigit(process.getName().charAt(0))) {
                try (Stream<String> lines = Files.lines(process.toPath().resolve("maps"), ISO_8859_1)) {
                    lines.filter(line -> line.contains("/"))
                            .forEach(line -> mapped.add(new File(line.substring(line.indexOf('/')))));
                } catch (IOException | UncheckedIOException _) {
                    // It has ended, or is another user's.
                }
            }
        }
        return mapped;
    }

    // System.console() speaks for standard input and output, which a pipeline redirects while errors still show.
    @Override
    public boolean standardErrorIsTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return (device.startsWith("/dev/pts/") || device.startsWith("/dev/tty"))
                    && !"dumb".equals(System.getenv("TERM"));
        } catch (IOException _) {
            return false;
        }
    }

    @Override
    String cachesInHome() {
        return ".cache";
    }

    @Override
    public List<Path> packagePrefixes() {
        return List.of();
    }

    @Override
    public String howToInstall(String language, String debianPackage) {
        return "Install a " + language + " compiler (on Debian or Ubuntu: apt install " + debianPackage + ")";
    }
}
