package dev.nativeimport.host;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** macOS. */
final class MacHost extends UnixHost {
    private int user = -1;
    private @Nullable String cpu;

    @Override
    synchronized int user() throws IOException {
        if (user == -1) {
            user = ownerOfANewFile();
        }
        return user;
    }

    @Override
    String cachesInHome() {
        return "Library/Caches";
    }

    @Override
    public String platform() {
        return "macos-" + Platform.arch();
    }

    @Override
    public synchronized String cpu() {
        if (cpu == null) {
            cpu = sysctl("machdep.cpu.brand_string")
                    + sysctl("machdep.cpu.features")
                    + sysctl("machdep.cpu.leaf7_features");
        }
        return cpu;
    }

    /** Returns the text of a kernel variable, or nothing. */
    private static String sysctl(String name) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment text = arena.allocate(4096);
            MemorySegment size = arena.allocateFrom(JAVA_LONG, text.byteSize() - 1);
            long status =
                    Libc.call("sysctlbyname", arena.allocateFrom(name).address(), text.address(), size.address(), 0, 0);
            return (int) status == 0 ? text.getString(0) : "";
        }
    }

    @Override
    public Set<File> mappedFiles() {
        return Set.of();
    }

    // Asking the C library would be a native access, in a program that may never load a module.
    @Override
    public boolean standardErrorIsTerminal() {
        return System.console() instanceof Console console
                && console.isTerminal()
                && !"dumb".equals(System.getenv("TERM"));
    }

    // Apple's clang searches /usr/local, where Homebrew is on Intel, but only while it is given no SDK.
    @Override
    public List<Path> packagePrefixes() {
        String usual = Platform.arch().equals("aarch64") ? "/opt/homebrew" : "/usr/local";
        String chosen = Objects.toString(System.getenv("HOMEBREW_PREFIX"), "");
        // A shell on Apple silicon names that Homebrew to an Intel JVM too.
        return List.of(Path.of(chosen.startsWith("/") && !chosen.matches("/opt/homebrew|/usr/local") ? chosen : usual));
    }

    @Override
    public String howToInstall(String language, String debianPackage) {
        return "Install Apple's " + language + " compiler (xcode-select --install)";
    }
}
