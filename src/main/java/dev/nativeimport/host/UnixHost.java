package dev.nativeimport.host;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What Linux and macOS have in common. */
abstract sealed class UnixHost implements Host permits LinuxHost, MacHost {
    private static final int LONGEST_SOCKET_HOME = 49;

    /** Returns the number of the user that this process acts as. */
    abstract int user() throws IOException;

    /** Returns where programs keep their caches, under the home folder. */
    abstract String cachesInHome();

    static int ownerOfANewFile() throws IOException {
        Path file = Files.createTempFile("nativeimport-", "");
        try {
            return owner(file);
        } finally {
            Files.delete(file);
        }
    }

    @Override
    public @Nullable Stamp stamp(Path file) {
        try {
            Map<String, Object> stat = Files.readAttributes(file, "unix:size,lastModifiedTime,ctime,ino");
            return new Stamp(
                    (Long) requireNonNull(stat.get("size")),
                    nanos(stat.get("lastModifiedTime")),
                    nanos(stat.get("ctime")),
                    (Long) requireNonNull(stat.get("ino")));
        } catch (IOException _) {
            return null;
        }
    }

    private static long nanos(@Nullable Object time) {
        return ((FileTime) requireNonNull(time)).to(TimeUnit.NANOSECONDS);
    }

    static int owner(Path file) throws IOException {
        return (Integer) Files.getAttribute(file, "unix:uid");
    }

    @Override
    public boolean sameOwner(Path one, Path other) {
        try {
            return owner(one) == owner(other);
        } catch (IOException _) {
            return false;
        }
    }

    @Override
    public Exposure exposure(Path file) throws IOException {
        Map<String, Object> stat = Files.readAttributes(file, "unix:uid,mode");
        int owner = (Integer) requireNonNull(stat.get("uid"));
        int mode = (Integer) requireNonNull(stat.get("mode"));
        if (owner != 0 && owner != user()) {
            return Exposure.OWNED_BY_ANOTHER;
        }
        return (mode & 0002) != 0 ? Exposure.ALL_WRITE : (mode & 0020) != 0 ? Exposure.GROUP_WRITES : Exposure.PRIVATE;
    }

    @Override
    public void createPrivateFolder(Path folder) throws IOException {
        Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    @Override
    public String home() {
        String home = System.getenv("HOME");
        return home == null || home.isEmpty() ? System.getProperty("user.home") : home;
    }

    @Override
    public Path cacheHome() {
        String xdg = System.getenv("XDG_CACHE_HOME");
        if (xdg != null && xdg.startsWith("/")) {
            return Path.of(xdg, "nativeimport");
        }
        File home = new File(home());
        File usual = new File(home, cachesInHome() + "/nativeimport");
        return home.isAbsolute() && (usual.exists() || home.canWrite()) ? usual.toPath() : temporaryCacheHome();
    }

    @Override
    public Path temporaryCacheHome() {
        String name;
        try {
            name = "nativeimport-" + user();
        } catch (IOException _) {
            name = "nativeimport-" + System.getProperty("user.name");
        }
        return Path.of(System.getProperty("java.io.tmpdir"), name).toAbsolutePath();
    }

    // The path of a socket has 107 bytes at most, and on macOS 103.
    @Override
    public Path socketHome() {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        return temporary.toString().length() <= LONGEST_SOCKET_HOME && Files.isWritable(temporary)
                ? temporary
                : Path.of("/tmp");
    }

    @Override
    public @Nullable Path which(String program, @Nullable String searchPath) {
        for (String folder :
                program.contains("/") || searchPath == null ? new String[] {""} : searchPath.split(":", -1)) {
            File file = folder.isEmpty() ? new File(program) : new File(folder, program);
            if ((program.contains("/") || !folder.isEmpty()) && file.isFile() && file.canExecute()) {
                return file.toPath().toAbsolutePath();
            }
        }
        return null;
    }

    @Override
    public File nullDevice() {
        return new File("/dev/null");
    }

    @Override
    public String howToMakePrivate() {
        return "run chmod 700 on it";
    }

    @Override
    public boolean hasSocketFiles() {
        return true;
    }

    @Override
    public List<String> forAProcess(List<String> words) {
        return words;
    }

    @Override
    public int longestCommand() {
        return 500_000;
    }

    @Override
    public byte[] secret(int length) {
        byte[] bytes = new byte[length];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }
}
