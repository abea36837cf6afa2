package dev.nativeimport.source;

import dev.nativeimport.files.Folders;
import java.nio.file.Path;

/**
 * The source file of a module.
 *
 * @param name the name of its class
 * @param root the folder that it was found under
 */
public record ModuleSource(String name, Path file, Path root) {
    public static final String TEMPLATE_ENDING = ".in";

    public boolean isTemplate() {
        return file.toString().endsWith(TEMPLATE_ENDING);
    }

    public Path folder() {
        return Folders.parent(file);
    }

    /** Returns the name of the file, or of what the template renders: {@code Fast.c}. */
    public String fileName() {
        return withoutTemplateEnding(file.getFileName().toString());
    }

    public static String withoutTemplateEnding(String name) {
        return name.endsWith(TEMPLATE_ENDING) ? name.substring(0, name.length() - TEMPLATE_ENDING.length()) : name;
    }

    public String simpleName() {
        return JavaNames.simpleName(name);
    }

    /** Returns the file beside the source that has its stem and another ending. */
    public Path sibling(String ending) {
        String fileName = fileName();
        return file.resolveSibling(fileName.substring(0, Math.max(0, fileName.lastIndexOf('.'))) + ending);
    }

    /** Returns the place of the file that pins the versions of its crates. */
    public Path pins() {
        return sibling(".Cargo.lock");
    }
}
