package dev.nativeimport.toolchain;

import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Host;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The dependency file that a compiler writes, in the syntax of make. */
public final class MakeRule {
    private MakeRule() {}

    /** Returns the prerequisites of the first rule, as the compiler spelled them. */
    public static List<String> prerequisites(Path file) throws IOException {
        String text = Host.CURRENT.decode(Limits.read(file, Limits.SOURCE_FILE)).replace("\\\n", " ");
        int start = text.indexOf(": ") + 1;
        int end = text.indexOf('\n', start);
        List<String> names = new ArrayList<>();
        for (String word : text.substring(start, end < 0 ? text.length() : end).split("(?<!\\\\)[ \t]+", -1)) {
            if (!word.isEmpty()) {
                names.add(unescape(word));
            }
        }
        return names;
    }

    /** Returns a name as it was before it was written for make. */
    public static String unescape(String word) {
        return word.replace("\\ ", " ")
                .replace("\\\t", "\t")
                .replace("\\#", "#")
                .replace("\\:", ":")
                .replace("$$", "$");
    }
}
