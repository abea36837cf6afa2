package dev.nativeimport.goals;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.targets.Destination;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** One goal of one execution, as the plugin asks for it. {@link Protocol} says what each part is. */
record GoalRequest(
        String action,
        String version,
        String release,
        Path buildFolder,
        Path sources,
        Path generated,
        Path classes,
        Path compileCommands,
        List<Destination> targets,
        List<Path> classPath,
        List<Path> classSources,
        List<Path> allSources) {

    /** Reads one, and makes its settings this JVM's properties. */
    static GoalRequest read(InputStream in) throws IOException {
        Properties all = new Properties();
        all.load(new InputStreamReader(in, UTF_8));
        all.stringPropertyNames().stream()
                .filter(name -> name.startsWith(Protocol.SETTING))
                .forEach(name -> System.setProperty(name, all.getProperty(name)));
        return new GoalRequest(
                all.getProperty(Protocol.ACTION),
                all.getProperty(Protocol.VERSION),
                all.getProperty(Protocol.RELEASE),
                path(all.getProperty(Protocol.BUILD_FOLDER)),
                path(all.getProperty(Protocol.SOURCES)),
                path(all.getProperty(Protocol.GENERATED)),
                path(all.getProperty(Protocol.CLASSES)),
                path(all.getProperty(Protocol.COMPILE_COMMANDS)),
                Destination.parse(all.getProperty(Protocol.TARGETS).lines().toList(), "targets"),
                paths(all.getProperty(Protocol.CLASS_PATH)),
                paths(all.getProperty(Protocol.CLASS_SOURCES)),
                paths(all.getProperty(Protocol.ALL_SOURCES)));
    }

    private static Path path(String text) {
        return Path.of(text).toAbsolutePath().normalize();
    }

    private static List<Path> paths(String text) {
        return text.lines().map(GoalRequest::path).toList();
    }
}
