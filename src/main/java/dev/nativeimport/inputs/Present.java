package dev.nativeimport.inputs;

import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The present value of a fact. */
public final class Present {
    private Present() {}

    /** Returns the fact if it holds, a copy if it holds under a newer stamp, and null if it no longer holds. */
    public static @Nullable Fact recheck(Fact fact, Judge judge) {
        if (fact.needsJudge()) {
            return judge.holds(fact) ? fact : null;
        }
        if (!fact.hasContent()) {
            String now = value(fact.kind(), fact.subject());
            // With no compiler on the PATH there is no other compiler to prefer to the one that built this.
            return now.equals(fact.value()) || (fact.kind() == Fact.Kind.PROGRAM && now.equals(Fact.ABSENT))
                    ? fact
                    : null;
        }
        Path file = Path.of(fact.subject());
        Stamp found = Host.CURRENT.stamp(file);
        if (found == null) {
            return null;
        }
        if (found.equals(fact.stamp())) {
            return fact;
        }
        try {
            Fact now = Contents.of(fact.kind(), file, found);
            return now.value().equals(fact.value()) ? now : null;
        } catch (IOException _) {
            return null;
        }
    }

    /** For a kind that involves no content and no judge. */
    static String value(Fact.Kind kind, String subject) {
        if (kind == Fact.Kind.PATH) {
            File file = new File(subject);
            return !file.exists() ? Fact.ABSENT : file.isDirectory() ? "folder" : "file";
        } else if (kind == Fact.Kind.GLOB) {
            return Digests.shortHash(Glob.expand(subject).toString());
        } else if (kind == Fact.Kind.VARIABLE) {
            String set = subject.endsWith("*")
                    ? variables(subject.substring(0, subject.length() - 1))
                    : System.getenv(subject);
            return set == null ? "" : Digests.shortHash(set);
        } else if (kind == Fact.Kind.PROGRAM) {
            return Fact.program(subject);
        } else if (kind == Fact.Kind.CPU) {
            return Digests.shortHash(Host.CURRENT.cpu());
        } else if (kind == Fact.Kind.WORKING_DIRECTORY) {
            return Folders.workingDirectory().toString();
        }
        throw new IllegalArgumentException(kind.name());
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
}
