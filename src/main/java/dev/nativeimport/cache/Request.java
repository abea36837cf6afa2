package dev.nativeimport.cache;

import dev.nativeimport.files.Digests;
import dev.nativeimport.inputs.Judge;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Names a slot of the cache.
 *
 * @param owner the module or class that the slot belongs to, for people and for {@code clean}
 * @param step what is built for it, such as {@code library}
 * @param key everything that decides the result and is known without building
 * @param primary the input most likely to be edited; entries are named after its digest, to find old ones fast
 * @param judge checks the facts that only the owner understands
 */
public record Request(
        String owner, String step, String key, @Nullable Path primary, Judge judge) {
    public Request(String owner, String step, String key, @Nullable Path primary) {
        this(owner, step, key, primary, Judge.NONE);
    }

    String fullKey() {
        return Release.BUILD + "\n" + owner + "\n" + step + "\n" + key;
    }

    String slotName() {
        return slotPrefix(owner) + step + "-" + Digests.shortHash(fullKey());
    }

    /** Returns how the slots of an owner begin: in ASCII, and short enough for any file system. */
    static String slotPrefix(String owner) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < owner.length(); i++) {
            char c = owner.charAt(i);
            name.append(c < 128 && (Character.isLetterOrDigit(c) || c == '.') ? c : '_');
        }
        return name.substring(Math.max(0, name.length() - 150)) + "-";
    }
}
