package dev.nativeimport.inputs;

import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Memo;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Digests of files, remembered by path and stamp. */
final class Contents {
    private static final Memo<Fact> KNOWN = new Memo<>(100_000);

    private Contents() {}

    /** Returns the fact of a file's content. Its stamp is trusted only if a later write could not keep it. */
    static Fact of(Fact.Kind kind, Path file, Stamp stamp) throws IOException {
        Fact known = KNOWN.get(kind + ":" + file);
        if (known != null && known.stamp().equals(stamp)) {
            return known;
        }
        if (!Files.isRegularFile(file)) {
            return new Fact(kind, file.toString(), "not a regular file", Stamp.UNTRUSTED);
        }
        long moment = Stamp.now();
        String digest = kind == Fact.Kind.BINARY ? Digests.checksum(file) : Digests.sha256(file);
        boolean trusted = stamp.settledAt(moment) && stamp.equals(Host.CURRENT.stamp(file));
        return remember(new Fact(kind, file.toString(), digest, trusted ? stamp : Stamp.UNTRUSTED));
    }

    static Fact remember(Fact fact) {
        if (!fact.stamp().equals(Stamp.UNTRUSTED)) {
            KNOWN.put(fact.kind() + ":" + fact.subject(), fact);
        }
        return fact;
    }
}
