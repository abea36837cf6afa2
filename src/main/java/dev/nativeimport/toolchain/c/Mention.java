package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A public name that the text declares, for {@link RollCall} to list if it ends up unbound.
 *
 * @param name with its namespaces and classes
 * @param reason why it would be unbound, as far as the text shows; or empty for a type, of which debug info tells
 * @param exportHelps whether the reason tells the user to list it under {@code export}
 */
record Mention(Kind kind, String name, String reason, boolean exportHelps) {
    /** {@code inspect} shows these words, in lower case, where a name alone would be unclear. */
    enum Kind {
        MACRO,
        FUNCTION,
        GLOBAL,
        MEMBER,
        TYPEDEF,
        /** Of an enum that is in reach. */
        CONSTANT,
        /** Of an enum that is not. */
        ENUMERATOR,
        STRUCT,
        UNION,
        CLASS,
        ENUM;

        static Kind ofTag(String keyword) {
            return valueOf(keyword.toUpperCase(Locale.ROOT));
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Mention(Kind kind, String name, String reason) {
        this(kind, name, reason, false);
    }

    boolean isTag() {
        return kind == Kind.STRUCT || kind == Kind.UNION || kind == Kind.CLASS || kind == Kind.ENUM;
    }

    static void write(List<Mention> mentions, Encoder out) {
        out.number(mentions.size());
        mentions.forEach(mention -> out.string(mention.kind.name())
                .string(mention.name)
                .string(mention.reason)
                .flag(mention.exportHelps));
    }

    static List<Mention> read(Decoder in) throws IOException {
        List<Mention> mentions = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            mentions.add(new Mention(Kind.valueOf(in.string()), in.string(), in.string(), in.flag()));
        }
        return mentions;
    }
}
