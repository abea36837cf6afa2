package dev.nativeimport.isolation;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.crash.Preload;
import dev.nativeimport.cruntime.Sanitizers;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.OwnClasses;
import dev.nativeimport.host.Host;
import dev.nativeimport.resolve.Artifact;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a child's JVM is started. */
final class ChildCommand {
    private static final long LEAST_STACK = 8 << 20;
    private static final Pattern STACK_OPTION = Pattern.compile("-Xss(\\d{1,10})([kKmMgG]?)");

    private ChildCommand() {}

    static ProcessBuilder of(Artifact artifact, Path folder) throws IOException {
        Path programs = Path.of(System.getProperty("java.home"), "bin");
        if (Folders.list(programs).stream()
                .noneMatch(file -> file.getFileName().toString().matches("java(\\.\\w+)?"))) {
            throw new ConfigException("cannot start a process for " + artifact.name() + ": there is no java in "
                    + programs + ". Make the runtime without jlink's --strip-native-commands, or unset isolate.");
        }
        Map<String, String> sanitizing = Sanitizers.CURRENT.environment(
                artifact.api().needs(), artifact.linked(), folder.resolve(ChildMain.FINDINGS));
        List<String> words = new ArrayList<>(List.of(
                programs.resolve("java").toString(),
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + folder.resolve(ChildMain.JVM_LOG),
                "-Xss" + Math.max(LEAST_STACK, ownStack())));
        words.addAll(sanitizing.isEmpty() ? List.of() : Preload.jvmOptions(sanitizing));
        words.addAll(mainClass(folder));
        words.addAll(
                List.of(folder.toString(), Long.toString(ProcessHandle.current().pid())));
        ProcessBuilder builder = new ProcessBuilder(Host.CURRENT.forAProcess(words));
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().putAll(sanitizing);
        return builder.inheritIO();
    }

    private static List<String> mainClass(Path folder) throws IOException {
        String module = ChildMain.class.getModule().getName();
        return OwnClasses.areInImage()
                ? List.of("--enable-native-access=" + module, "-m", module + "/" + ChildMain.class.getName())
                : List.of(
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        OwnClasses.classPath(folder).stream()
                                .map(Path::toString)
                                .collect(joining(File.pathSeparator)),
                        ChildMain.class.getName());
    }

    /** Returns the bytes of stack that this JVM was told to give a thread, or 0. */
    private static long ownStack() {
        long size = 0;
        if (ModuleLayer.boot().findModule("java.management").isPresent()) {
            for (String word : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
                Matcher option = STACK_OPTION.matcher(word);
                if (option.matches()) {
                    int power =
                            List.of("", "k", "m", "g").indexOf(option.group(2).toLowerCase(Locale.ROOT));
                    size = Long.parseLong(option.group(1)) << (10 * power);
                }
            }
        }
        return size;
    }
}
