package dev.nativeimport.loader;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.build.Built;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.cache.Request;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.console.Messages;
import dev.nativeimport.console.Progress;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.files.Folders;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.Root;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Classes that javac made, through the cache. An entry holds all the classes of one run of javac in one file. */
final class JavaClasses implements UnaryOperator<String> {
    static final String PACKAGE_FACT = "the list of sources in the package ";
    static final String MODULE_FACT = "the generated class ";
    static final String AFRESH_FACT = "whether there is a source to generate the class ";

    private static final String FILE = "classes";
    private static final String FORMAT = "nativeimport classes 1";

    final Context context;

    JavaClasses(Context context) {
        this.context = context;
    }

    /** Returns the classes of a source and of all the sources and modules that it refers to. */
    Map<String, byte[]> ofFile(Path file) {
        StringBuilder key =
                new StringBuilder().append(file).append("\njava ").append(System.getProperty("java.version"));
        for (Root root : context.project().roots()) {
            key.append("\nroot ").append(root.location());
        }
        String name = file.getFileName().toString();
        return obtain(
                context.project().cacheOf(Folders.parent(file)),
                new Request(name.replace(".java", ""), FILE, key.toString(), file, this),
                file,
                null);
    }

    /** Returns the generated class of a module, with its nested classes. */
    Map<String, byte[]> ofModule(String name) {
        return ofModule(built(name));
    }

    Map<String, byte[]> ofModule(Built built) {
        return obtain(
                built.cache(),
                new Request(
                        built.name(), FILE, built.javaDigest() + "\njava " + System.getProperty("java.version"), null),
                null,
                built);
    }

    Built built(String module) {
        return context.lookUp(module, null).obtain(List.of(), true);
    }

    private Map<String, byte[]> obtain(Cache cache, Request request, @Nullable Path file, @Nullable Built built) {
        boolean force = file != null && context.project().ambient().flag(Key.FORCE);
        Entry found = force ? null : cache.find(request);
        try {
            if (found != null) {
                return read(found);
            }
        } catch (IOException _) {
            // Cleaned away just now.
        }
        return compileAndRead(cache, request, force, file, built);
    }

    private Map<String, byte[]> compileAndRead(
            Cache cache, Request request, boolean force, @Nullable Path file, @Nullable Built built) {
        Entry entry;
        Map<String, byte[]> classes;
        try (Lease _ = cache.lease(request)) {
            entry = compile(cache, request, force, file, built);
            classes = read(entry);
        } catch (IOException e) {
            throw cache.unusable(e);
        }
        Sweeper.trimSoon(
                cache, (built != null ? built.config() : context.project().ambient()).cacheSize(), entry);
        return classes;
    }

    private static Map<String, byte[]> read(Entry entry) throws IOException {
        Decoder in = new Decoder(entry.bytes(FILE), FORMAT);
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (int n = in.count(); n > 0; n--) {
            classes.put(in.string(), in.bytes());
        }
        return classes;
    }

    private Entry compile(Cache cache, Request request, boolean force, @Nullable Path file, @Nullable Built built) {
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw new BuildException(
                    "compiling " + request.owner() + " needs a JDK, and " + System.getProperty("java.home")
                            + " has no Java compiler. Use a JDK, or ship classes with `nativeimport package`.");
        }
        Config config = context.project().ambient();
        if (config.flag(Key.VERBOSE)) {
            Messages.say("compiling " + (file != null ? file : "the class " + request.owner()) + ": "
                    + (force ? "force is set" : String.join("; ", cache.reasons(request))));
        }
        try (Progress _ = Progress.of("compiling " + request.owner())) {
            return cache.build(request, force, draft -> {
                draft.settle();
                Map<String, byte[]> classes =
                        file != null ? Javac.compile(this, file, draft.inputs()) : Javac.compile(requireNonNull(built));
                Encoder out = new Encoder(FORMAT).number(classes.size());
                classes.forEach((name, bytes) -> out.string(name).bytes(bytes));
                Files.write(draft.output().resolve(FILE), out.finish());
            });
        }
    }

    /** Returns the Java sources of a package on the roots, by class name. The first root wins. */
    Map<String, Path> javaFiles(String packageName) {
        Map<String, Path> files = new TreeMap<>();
        for (Root root : context.project().roots()) {
            String[] names =
                    root.isJar() ? null : new File(root.location().toFile(), packageName.replace('.', '/')).list();
            for (String name : names == null ? new String[0] : names) {
                String stem = name.substring(0, Math.max(0, name.length() - ".java".length()));
                if (name.endsWith(".java") && JavaNames.isIdentifier(stem)) {
                    files.putIfAbsent(
                            packageName.isEmpty() ? stem : packageName + "." + stem,
                            root.location()
                                    .resolve(packageName.replace('.', '/'))
                                    .resolve(name));
                }
            }
        }
        return files;
    }

    Set<String> modules(String packageName) {
        Set<String> names = context.project().finder().names(context.project().roots(), packageName);
        for (Root root : context.project().roots()) {
            for (String name : root.bundledNames()) {
                if (JavaNames.packageOf(name).equals(packageName)) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    /** Returns the present value of a fact that only we can judge. */
    @Override
    public String apply(String subject) {
        if (subject.startsWith(PACKAGE_FACT)) {
            String packageName = subject.substring(PACKAGE_FACT.length());
            return Digests.shortHash(javaFiles(packageName) + " " + modules(packageName));
        }
        if (subject.startsWith(AFRESH_FACT)) {
            return String.valueOf(context.loader().generatesAfresh(subject.substring(AFRESH_FACT.length())));
        }
        return built(subject.substring(MODULE_FACT.length())).javaDigest();
    }
}
