package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Digests;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells structs of one name apart. Each unit describes a header's struct again, so two are the same if their scopes,
 * sizes and members are. The second of a name is {@code Point#2}, which is no Java name: the toolchain settles those
 * once it knows which are bound.
 */
final class StructNames {
    private static final int DEEPEST = 64;

    private final Index index;
    private final Map<Long, String> fingerprints = new HashMap<>();
    private final Map<String, Map<String, String>> given = new HashMap<>();

    StructNames(Index index) {
        this.index = index;
    }

    String unique(Die struct, String name) {
        Map<String, String> namesakes = given.computeIfAbsent(name, _ -> new HashMap<>());
        String next = namesakes.isEmpty() ? name : name + Type.Struct.NAMESAKE + (namesakes.size() + 1);
        return namesakes.computeIfAbsent(fingerprint(struct, 0), _ -> next);
    }

    private String fingerprint(@Nullable Die start, int depth) {
        Die die = Types.bare(start).die();
        if (die == null || depth > DEEPEST) {
            return "";
        }
        String known = fingerprints.get(die.id);
        if (known != null) {
            return known;
        }
        StringBuilder text = new StringBuilder().append(die.tag).append(' ');
        if (die.tag == Dw.TAG_POINTER_TYPE || die.tag == Dw.TAG_REFERENCE_TYPE) {
            // One unit may know what is pointed to, and another only its name.
            Die target = Types.bare(die.type()).die();
            text.append(target != null && target.isAggregate() ? target.name() : fingerprint(target, depth + 1));
        } else {
            text.append(die.isAggregate() ? index.scope(die).prefix() : "");
            describe(die, text, depth);
            for (Die child : die.children()) {
                if (child.tag == Dw.TAG_MEMBER
                        || child.tag == Dw.TAG_SUBRANGE_TYPE
                        || child.tag == Dw.TAG_FORMAL_PARAMETER) {
                    boolean holdsValue = !child.flag(Dw.AT_DECLARATION);
                    describe(child, text.append(child.name()), holdsValue ? depth : DEEPEST);
                }
            }
        }
        String digest = Digests.shortHash(text.toString());
        fingerprints.put(die.id, digest);
        return digest;
    }

    private void describe(Die die, StringBuilder text, int depth) {
        for (int attribute : new int[] {
            Dw.AT_BYTE_SIZE,
            Dw.AT_ENCODING,
            Dw.AT_DATA_MEMBER_LOCATION,
            Dw.AT_DATA_BIT_OFFSET,
            Dw.AT_BIT_SIZE,
            Dw.AT_COUNT,
            Dw.AT_UPPER_BOUND,
            Dw.AT_ALIGNMENT
        }) {
            text.append(' ').append(die.number(attribute, -1));
        }
        text.append(fingerprint(die.type(), depth + 1)).append(';');
    }
}
