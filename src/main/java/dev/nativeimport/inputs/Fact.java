package dev.nativeimport.inputs;

import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import java.io.File;
import java.util.Objects;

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
        /** For a build that met a relative path in an environment variable. */
        WORKING_DIRECTORY,
        /** The name of a folder, and the roots that have one. This and those below are for a {@link Judge}. */
        CLASS_PATH_FOLDER,
        /** A Java package, and a hash of the sources and modules in it. */
        JAVA_PACKAGE,
        /** A module, and whether its source replaces a class that was generated earlier. */
        REGENERATED,
        /** A module, and a digest of its generated class. */
        GENERATED_CLASS
    }

    public static final String ABSENT = "absent";

    static String program(String word) {
        return Objects.toString(Host.CURRENT.which(word, System.getenv("PATH")), ABSENT);
    }

    boolean needsJudge() {
        return kind == Kind.CLASS_PATH_FOLDER
                || kind == Kind.JAVA_PACKAGE
                || kind == Kind.REGENERATED
                || kind == Kind.GENERATED_CLASS;
    }

    public boolean hasContent() {
        return kind == Kind.FILE || kind == Kind.BINARY;
    }

    /** Says what happened to a fact that no longer holds. */
    public String change() {
        return switch (kind) {
            case FILE, BINARY -> subject + (new File(subject).exists() ? " changed" : " was deleted");
            case PATH -> subject + (value.equals(ABSENT) ? " appeared" : " was deleted or replaced");
            case GLOB -> "other files now match " + subject;
            case VARIABLE -> "the environment variable " + subject + " changed";
            case PROGRAM -> subject + " is now " + program(subject) + ", and was " + value;
            case CPU -> "the processor is of another kind";
            case WORKING_DIRECTORY -> "the working directory changed";
            case CLASS_PATH_FOLDER -> "the class path folder " + subject + " changed";
            case JAVA_PACKAGE ->
                "the list of sources in the " + (subject.isEmpty() ? "unnamed package" : "package " + subject)
                        + " changed";
            case REGENERATED -> "whether there is a source to generate the class " + subject + " changed";
            case GENERATED_CLASS -> "the generated class " + subject + " changed";
        };
    }
}
