package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A public name that the text declares, for {@link RollCall} to list if it ends up unbound.
 *
 * @param kind {@code macro}, {@code typedef}, {@code function} and so on; for a tag, its keyword
 * @param name with its namespaces and classes
 * @param reason why it would be unbound, as far as the text shows; or empty for a type, of which debug info tells
 */
record Mention(String kind, String name, String reason) {
    boolean isTag() {
        return kind.matches("struct|union|class|enum");
    }

    static void write(List<Mention> mentions, Encoder out) {
        out.number(mentions.size());
        mentions.forEach(
                mention -> out.string(mention.kind).string(mention.name).string(mention.reason));
    }

    static List<Mention> read(Decoder in) throws IOException {
        List<Mention> mentions = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            mentions.add(new Mention(in.string(), in.string(), in.string()));
        }
        return mentions;
    }
}
