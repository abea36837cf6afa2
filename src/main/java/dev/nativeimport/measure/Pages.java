package dev.nativeimport.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Fills in the templates of reports. Every value is escaped, so source text stays text. */
final class Pages {
    private Pages() {}

    static Path write(Path folder, String name, Map<String, ?> values) throws IOException {
        String text = Mustache.compiler()
                .compile(TextFile.resource(Pages.class, name + ".mustache"))
                .execute(values);
        // XML allows none of these characters, escaped or not.
        Folders.write(
                folder.resolve(name),
                text.replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", " ").getBytes(UTF_8));
        return folder.resolve(name);
    }
}
