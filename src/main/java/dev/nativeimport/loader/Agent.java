package dev.nativeimport.loader;

import dev.nativeimport.codegen.Declarations;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.lifetime.Loaders;
import dev.nativeimport.marshal.WarmUp;
import dev.nativeimport.settings.Config;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** {@code -javaagent:nativeimport.jar}: installs an importer, and weaves each declared class as the JVM loads it. */
public final class Agent implements ClassFileTransformer {

    private Agent() {}

    public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
        try {
            if (arguments != null && !arguments.isEmpty()) {
                throw new ConfigException("the agent takes no arguments. Give settings as -Dnativeimport.KEY=VALUE.");
            }
            WarmUp.start();
            Installation installation = Installation.nested(Config.EMPTY, ClassLoader.getSystemClassLoader());
            installation.open();
            Thread.currentThread().setContextClassLoader(installation.loader());
        } catch (NativeImportException e) {
            // An exception from here would make the JVM abort with a native stack trace.
            Messages.say(String.valueOf(e.getMessage()));
            System.exit(2);
        }
        // Loads the class now, and not in the middle of loading another.
        var _ = Declarations.needWeaving(new byte[0]);
        instrumentation.addTransformer(new Agent());
        Predefiner.leaveItToTheAgent();
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        if (loader == null
                || loader.equals(ClassLoader.getPlatformClassLoader())
                || internalName == null
                || !Declarations.needWeaving(classFile)) {
            return null;
        }
        String name = internalName.replace('/', '.');
        try {
            Installation installation = Installation.newestOver(loader);
            return installation != null && serves(installation, name, loader, domain)
                    ? WovenClasses.of(name, classFile, installation.project())
                    : null;
        } catch (RuntimeException e) {
            // The JVM drops what a transformer throws.
            Messages.warn("cannot give " + name + " its native methods: " + e.getMessage());
            return null;
        }
    }

    private static boolean serves(
            Installation installation, String name, ClassLoader loader, @Nullable ProtectionDomain domain) {
        if (Loaders.stays(loader) || loader instanceof ImportLoader) {
            return installation.serves(name);
        }
        // A woven class calls us, so it is lost in a loader that hides us.
        return (installation.serves(name)
                        || Installation.mayExist(installation.lookUp(name, loader, CodeSources.of(domain))))
                && loader.getResource("dev/nativeimport/Linkage.class") != null;
    }
}
