package dev.nativeimport.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.cache.TemporaryFolder;
import dev.nativeimport.codegen.Weaver;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.OwnClasses;
import dev.nativeimport.javac.JavaText;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.loader.MainMethod;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.targets.Destination;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** One file that holds a program, its modules prebuilt, its class path and nativeimport. */
public final class AppJar {
    private static final Pattern LEFT_OUT =
            Pattern.compile("META-INF/(MANIFEST\\.MF|INDEX\\.LIST|[^/]*\\.(SF|RSA|DSA|EC))|(.*/)?module-info\\.class");
    private static final String VERSIONS = "META-INF/versions/";
    private static final LocalDateTime ANY_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

    private final SortedMap<String, byte[]> entries = new TreeMap<>();

    private AppJar() {}

    public static void write(
            Installation installation,
            Path program,
            List<Path> classPath,
            Path jar,
            String version,
            List<Destination> targets,
            Consumer<String> report)
            throws IOException {
        try (TemporaryFolder temporary =
                TemporaryFolder.in(installation.project().cache())) {
            Path folder = temporary.path();
            Map<String, byte[]> classes =
                    installation.loader().compileProgram(program).classes();
            String mainClass = MainMethod.find(installation.loader(), program, classes.keySet())
                    .type()
                    .getName();
            // The modules that the program refers to, and any that it may load by name.
            Set<String> mentioned = classes.values().stream()
                    .flatMap(bytes -> Weaver.strings(bytes).stream())
                    .collect(Collectors.toSet());
            Failures failures = new Failures();
            List<ModuleSource> modules = new Finder(installation.project())
                            .all(installation.project().roots(), (name, error) -> {
                                if (classes.containsKey(name) || mentioned.contains(name)) {
                                    failures.add(name, error);
                                }
                            })
                            .stream()
                            .filter(module -> classes.containsKey(module.name())
                                    || mentioned.contains(module.name())
                                    || (installation.loader().isDeclared(module.name())
                                            && !module.root().equals(JavaText.rootOf(program))))
                            .toList();
            refuseHelpers(installation.project(), classes, modules);
            Bundles bundles = new Bundles(installation, folder, version, targets);
            bundles.writeClasses(classes);
            for (ModuleSource module : modules) {
                // A generated class on the class path may be older than the source that is bundled.
                byte[] classFile = installation.loader().classFile(module.name());
                if (classFile != null && installation.loader().isDeclared(module.name())) {
                    bundles.writeClasses(Map.of(module.name(), classFile));
                } else if (!classes.containsKey(module.name())) {
                    try (PlatformBuilds built =
                            new PlatformBuilds(installation.project(), module, targets, List.of())) {
                        bundles.writeClasses(installation
                                .loader()
                                .generatedClasses(built.builds().getFirst(), built.classSource(built.apis(), _ -> {})));
                    }
                }
            }
            bundles.write(modules, failures).forEach(report);
            if (!failures.modules().isEmpty()) {
                throw failures.errors().getFirst();
            }
            List<Path> contents = Stream.of(List.of(folder), classPath, OwnClasses.classPath(folder))
                    .flatMap(List::stream)
                    .distinct()
                    .toList();
            ProjectFiles files = new ProjectFiles(installation.project().ownRoots(), contents, jar);
            AppJar app = new AppJar();
            files.resources(classes).forEach(app::add);
            for (Path entry : contents) {
                if (Files.isRegularFile(entry)) {
                    app.addJar(entry);
                } else {
                    files.under(entry).forEach(app::add);
                }
            }
            app.guardAgainstOldJava(mainClass);
            Folders.write(jar, app.bytes(mainClass));
        }
    }

    /** A build from before its source became a helper still runs from the cache, but would be missing from the jar. */
    private static void refuseHelpers(Project project, Map<String, byte[]> classes, List<ModuleSource> modules) {
        Finder finder = new Finder(project);
        classes.forEach((name, classFile) -> {
            if (Weaver.isGenerated(classFile)
                    && finder.find(name, project.roots()) instanceof ModuleSource source
                    && !modules.contains(source)
                    && finder.whyNoModule(source) instanceof String reason) {
                throw new ConfigException(reason);
            }
        });
    }

    /** A JVM takes the class for the newest release that it has, so an old one gets a class that says what is needed. */
    private void guardAgainstOldJava(String mainClass) {
        String file = mainClass.replace('.', '/') + ".class";
        int needed = Runtime.version().feature();
        entries.put(VERSIONS + needed + "/" + file, requireNonNull(entries.get(file)));
        entries.put(
                VERSIONS + "9/" + file,
                ClassFile.of()
                        .build(
                                ClassDesc.of(mainClass),
                                type -> type.withVersion(ClassFile.JAVA_9_VERSION, 0)
                                        .withMethodBody(
                                                "main",
                                                MethodTypeDesc.of(
                                                        ConstantDescs.CD_void, ConstantDescs.CD_String.arrayType()),
                                                ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC,
                                                code -> code.loadConstant("This program")
                                                        .loadConstant(needed)
                                                        .invokestatic(
                                                                ClassDesc.of("dev.nativeimport.gate.OldJava"),
                                                                "refuse",
                                                                MethodTypeDesc.of(
                                                                        ConstantDescs.CD_void,
                                                                        ConstantDescs.CD_String,
                                                                        ConstantDescs.CD_int))
                                                        .return_())));
    }

    private void addJar(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry file :
                    zip.stream().filter(file -> !file.isDirectory()).toList()) {
                add(file.getName(), zip.getInputStream(file).readAllBytes());
            }
        }
    }

    /** As on a class path the first wins, except that all the providers of a service count. */
    private void add(String name, byte[] content) {
        if (!LEFT_OUT.matcher(name).matches()) {
            entries.merge(
                    name,
                    content,
                    (first, next) -> name.startsWith("META-INF/services/")
                            ? (new String(first, UTF_8) + "\n" + new String(next, UTF_8)).getBytes(UTF_8)
                            : first);
        }
    }

    private byte[] bytes(String mainClass) throws IOException {
        Manifest manifest = new Manifest();
        List.of(
                        Map.entry("Manifest-Version", "1.0"),
                        Map.entry("Main-Class", mainClass),
                        Map.entry("Enable-Native-Access", "ALL-UNNAMED"),
                        Map.entry("Multi-Release", "true"))
                .forEach(line -> manifest.getMainAttributes().putValue(line.getKey(), line.getValue()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            start(zip, JarFile.MANIFEST_NAME);
            manifest.write(zip);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                start(zip, entry.getKey());
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static void start(ZipOutputStream zip, String name) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(ANY_TIME);
        zip.putNextEntry(entry);
    }
}
