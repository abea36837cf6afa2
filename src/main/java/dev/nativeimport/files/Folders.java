package dev.nativeimport.files;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Small operations on paths and folder trees. */
public final class Folders {
    /** Finds an absolute path at the start of a compiler's message, in a regular expression. */
    public static final String ABSOLUTE_PATH = "(?:/|[A-Za-z]:[/\\\\])[^:\\n]+";

    private static final int LONGEST_WAIT = 512;

    private Folders() {}

    public static Path workingDirectory() {
        return Path.of("").toAbsolutePath();
    }

    public static Path parent(Path file) {
        return requireNonNull(file.getParent());
    }

    /** Resolves a path that a user wrote, in which a leading {@code ~/} is the home folder. */
    public static Path resolve(Path base, String path) {
        try {
            return tidy(
                    slashed(path).startsWith("~/")
                            ? Path.of(Host.CURRENT.home(), path.substring(2))
                            : base.resolve(path));
        } catch (InvalidPathException e) {
            throw new ConfigException(
                    "\"" + path + "\" cannot be a path here: " + e.getReason()
                            + (Platform.isWindows()
                                    ? ". Correct it."
                                    : ". Names with non-ASCII letters need a UTF-8 locale, such as LC_ALL=C.UTF-8."),
                    e);
        }
    }

    /** Removes {@code .} and {@code ..}, except where {@code ..} follows a symbolic link and so leads elsewhere. */
    public static Path tidy(Path absolute) {
        if (!slashed(absolute).contains("/..")) {
            return absolute.normalize();
        }
        Path result = requireNonNull(absolute.getRoot());
        for (Path name : absolute) {
            Path next = result.resolve(name);
            boolean keep = Files.isSymbolicLink(result) || result.endsWith("..");
            if (name.toString().equals("..") && !keep) {
                result = result.getParent() == null ? result : parent(result);
            } else if (!name.toString().equals(".")) {
                result = next;
            }
        }
        return result;
    }

    /** Returns the existing file that a word names, or null. It need not be a path at all. */
    public static @Nullable Path fileNamed(Path base, String word) {
        try {
            Path file = resolve(base, word);
            return Files.isRegularFile(file) ? file : null;
        } catch (ConfigException _) {
            return null;
        }
    }

    /** Returns whether a word is an absolute path. It need not be a path at all. */
    public static boolean isAbsolute(String word) {
        return new File(word).isAbsolute();
    }

    /** Returns whether a word is a path with a folder in it, and not a bare name to be sought. */
    public static boolean hasFolder(String word) {
        return slashed(word).indexOf('/') >= 0;
    }

    /** Returns a path with slashes between its names, as jars, globs and class names have it on every system. */
    public static String slashed(Object path) {
        return path.toString().replace(File.separatorChar, '/');
    }

    /** Returns a text that is the same for every path to one folder. */
    public static String identity(File folder) {
        try {
            return folder.getCanonicalPath();
        } catch (IOException _) {
            return folder.getPath();
        }
    }

    /** Returns whether two paths lead to one file, or to two with the same bytes. */
    public static boolean sameContent(Path one, Path other) {
        try {
            return Files.mismatch(one, other) < 0;
        } catch (IOException _) {
            return false;
        }
    }

    /** Returns the children of a folder, sorted, or none if it cannot be read. */
    public static List<Path> list(Path folder) {
        String[] names = folder.toFile().list();
        List<Path> children = new ArrayList<>();
        if (names != null) {
            Arrays.sort(names);
            for (String name : names) {
                try {
                    children.add(folder.resolve(name));
                } catch (InvalidPathException _) {
                    // A name that this locale cannot spell is no file of ours, and no class name either.
                }
            }
        }
        return children;
    }

    /** Deletes as much of a tree as it can. Never follows a link. */
    public static void delete(Path tree) {
        if (Files.isDirectory(tree, LinkOption.NOFOLLOW_LINKS)) {
            for (Path child : list(tree)) {
                delete(child);
            }
        }
        var _ = tree.toFile().delete();
    }

    /** Returns the bytes in the files of a tree. */
    public static long size(Path tree) {
        if (!Files.isDirectory(tree, LinkOption.NOFOLLOW_LINKS)) {
            return tree.toFile().length();
        }
        long total = 0;
        for (Path child : list(tree)) {
            total += size(child);
        }
        return total;
    }

    /** Returns a name that no other thread or process picks. */
    public static String uniqueName(String prefix) {
        return prefix + Long.toHexString(ThreadLocalRandom.current().nextLong() ^ System.nanoTime());
    }

    /** Replaces a file in one step, so that readers and existing mappings never see a part of it. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path draft = file.resolveSibling(uniqueName(".draft-"));
        try {
            Files.write(draft, content);
            rename(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Moves a file or a folder in one step. Windows refuses that while anyone reads either, as virus scanners do. */
    public static void rename(Path from, Path to) throws IOException {
        for (int millis = 1; ; millis *= 2) {
            try {
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (FileSystemException e) {
                if (!Platform.isWindows()
                        || millis > LONGEST_WAIT
                        || e instanceof NoSuchFileException
                        || Files.isDirectory(to)) {
                    throw e;
                }
                LockSupport.parkNanos(millis * 1_000_000L);
            }
        }
    }

    /** Returns whether a file's path ends in a name with just its capitals, which some file systems do not ask for. */
    public static boolean isSpelled(File file, String relative) {
        if (!Platform.isWindows() && !Platform.isMac()) {
            return true;
        }
        File at = file;
        for (String name : List.of(relative.split("/", -1)).reversed()) {
            at = at.getParentFile();
            if (at != null
                    && at.list() instanceof String[] names
                    && !List.of(names).contains(name)
                    && !hasComposed(names, name)) {
                return false;
            }
        }
        return true;
    }

    /** macOS may give a letter and its accent apart. */
    private static boolean hasComposed(String[] names, String name) {
        String wanted = Normalizer.normalize(name, Normalizer.Form.NFC);
        return Arrays.stream(names)
                .anyMatch(
                        each -> Normalizer.normalize(each, Normalizer.Form.NFC).equals(wanted));
    }

    /** Returns a path that came from an archive, or throws if it would lie outside {@code folder}. */
    public static Path inside(Path folder, String name, Object archive) {
        try {
            Path file = folder.resolve(name).normalize();
            if (file.startsWith(folder.normalize()) && !file.equals(folder.normalize())) {
                return file;
            }
        } catch (InvalidPathException _) {
            // Refused below.
        }
        throw new ConfigException(archive + " has the entry \"" + name
                + "\", which cannot be unpacked inside a folder. Do not use that file.");
    }

    /** Writes a file and the folders above it, unless it has this content already. */
    public static void write(Path file, byte[] content) throws IOException {
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
            Files.createDirectories(parent(file));
            replace(file, content);
        }
    }

    /** Says what went wrong in words; the JDK's messages for the commonest faults are only a path. */
    public static String describe(IOException e) {
        return e.getMessage()
                + switch (e) {
                    case AccessDeniedException _ -> ": permission denied";
                    case NoSuchFileException _ -> ": no such file or folder";
                    case FileAlreadyExistsException _ -> ": a file is in the way";
                    default -> "";
                };
    }
}
