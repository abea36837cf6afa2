package dev.nativeimport.shipping;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.console.Messages;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.Root;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What is likely to go wrong with a class that a build tool has compiled for a module. */
final class ClassWarnings {
    private static final int VERSION_ABOVE_RELEASE = 44;

    private ClassWarnings() {}

    static void ofRelease(String name, byte[] classFile) {
        int version = ClassFile.of().parse(classFile).majorVersion();
        if (version < ClassFile.JAVA_25_VERSION) {
            Messages.warn(
                    name + " is compiled for Java " + (version - VERSION_ABOVE_RELEASE)
                            + ", but with its bundle it needs Java 25, even for a @Fallback method. Compile for 25, or load it only there.");
        }
    }

    static void ofMissing(String name, List<String> declared, Collection<Api> platforms) {
        Set<String> known = platforms.stream()
                .flatMap(api -> api.members().stream())
                .map(member -> Api.loose(member.name()))
                .collect(Collectors.toSet());
        List<String> missing = declared.stream()
                .filter(method -> !known.contains(Api.loose(method)))
                .toList();
        if (!missing.isEmpty()) {
            Messages.warn(name + " declares " + String.join(", ", missing)
                    + ", which its library lacks, so a call will fail. `nativeimport inspect` lists what it has.");
        }
    }

    /** Kotlin puts some external functions into a class of its own making, which has no module. */
    static void ofKotlin(String name, Path directory) throws IOException {
        if (hasLoneNatives(name + "Kt", directory)) {
            Messages.warn("the external functions of " + name + "Kt are not bound to " + name
                    + ". Begin their file with @file:JvmName(\"" + JavaNames.simpleName(name) + "\").");
        }
        if (hasLoneNatives(name + "$Companion", directory)) {
            Messages.warn("the external functions in the companion object of " + name
                    + " are not bound. Mark them @JvmStatic.");
        }
    }

    private static boolean hasLoneNatives(String name, Path directory) throws IOException {
        return new Root(directory).read(name.replace('.', '/') + ".class") instanceof byte[] classFile
                && Declarations.needWeaving(classFile);
    }
}
