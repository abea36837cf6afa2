package dev.nativeimport.inputs;

import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Glob;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a build saw: {@code subject} had {@code value}.
 *
 * @param stamp for a file, a stamp under which it is known to have that value
 */
public record Fact(Kind kind, String subject, String value, Stamp stamp) {
    /** What the subject and the value mean. */
    public enum Kind {
        /** A file and the SHA-256 of its content. */
        FILE,
        /** A compiler or a shared library, and its checksum. These run to many megabytes. */
        BINARY,
        /** A path, and whether it is a file, a folder or absent. */
        PATH,
        /** A pattern and a hash of the names that it matches. */
        GLOB,
        /** An environment variable; or, if the subject ends in a star, all whose names begin with the rest. */
        VARIABLE,
        /** A command word and the executable that the PATH gives for it. */
        PROGRAM,
        /** The processor. */
        CPU,
        /** Anything else, which the owner of the cache entry evaluates. */
        OTHER
    }

    public static final String ABSENT = "absent";

    /** Returns the fact as it is now for a kind that involves no content. */
    static Fact observe(Kind kind, String subject, @Nullable UnaryOperator<String> others) {
        String value;
        if (kind == Kind.PATH) {
            File file = new File(subject);
            value = !file.exists() ? ABSENT : file.isDirectory() ? "folder" : "file";
        } else if (kind == Kind.GLOB) {
            value = Digests.shortHash(Glob.expand(subject).toString());
        } else if (kind == Kind.VARIABLE) {
            String set = subject.endsWith("*")
                    ? variables(subject.substring(0, subject.length() - 1))
                    : System.getenv(subject);
            value = set == null ? "" : Digests.shortHash(set);
        } else if (kind == Kind.PROGRAM) {
            value = Objects.toString(Host.CURRENT.which(subject, System.getenv("PATH")), ABSENT);
        } else if (kind == Kind.CPU) {
            value = Digests.shortHash(Host.CURRENT.cpu());
        } else {
            value = others == null ? ABSENT : others.apply(subject);
        }
        return new Fact(kind, subject, value, Stamp.UNTRUSTED);
    }

    private static String variables(String prefix) {
        Map<String, String> matching = new TreeMap<>();
        for (String name : System.getenv().keySet()) {
            if (name.startsWith(prefix)) {
                matching.put(name, String.valueOf(System.getenv(name)));
            }
        }
        return matching.toString();
    }

    public boolean hasContent() {
        return kind == Kind.FILE || kind == Kind.BINARY;
    }

    /** Returns this fact if it holds, a copy if it holds under a newer stamp, and null if it no longer holds. */
    public @Nullable Fact recheck(@Nullable UnaryOperator<String> others) {
        if (!hasContent()) {
            String now = observe(kind, subject, others).value;
            // With no compiler on the PATH there is no other compiler to prefer to the one that built this.
            return now.equals(value) || (kind == Kind.PROGRAM && now.equals(ABSENT)) ? this : null;
        }
        Path file = Path.of(subject);
        Stamp found = Host.CURRENT.stamp(file);
        if (found == null) {
            return null;
        }
        if (found.equals(stamp)) {
            return this;
        }
        try {
            Fact now = Contents.of(kind, file, found);
            return now.value.equals(value) ? now : null;
        } catch (IOException _) {
            return null;
        }
    }

    /** Says what happened to a fact that no longer holds. */
    public String change() {
        return switch (kind) {
            case FILE, BINARY -> subject + (new File(subject).exists() ? " changed" : " was deleted");
            case PATH -> subject + (value.equals(ABSENT) ? " appeared" : " was deleted or replaced");
            case GLOB -> "other files now match " + subject;
            case VARIABLE -> "the environment variable " + subject + " changed";
            case PROGRAM -> subject + " is now " + observe(kind, subject, null).value + ", and was " + value;
            case CPU -> "the processor is of another kind";
            case OTHER -> subject + " changed";
        };
    }
}
