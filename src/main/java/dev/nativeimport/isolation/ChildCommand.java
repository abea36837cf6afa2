package dev.nativeimport.isolation;

import static java.util.stream.Collectors.joining;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.nativeimport.crash.Preload;
import dev.nativeimport.cruntime.Sanitizers;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.host.Host;
import dev.nativeimport.resolve.Artifact;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a child's JVM is started. */
final class ChildCommand {
    private static final long LEAST_STACK = 8 << 20;
    private static final Pattern STACK_OPTION = Pattern.compile("-Xss(\\d{1,10})([kKmMgG]?)");

    private ChildCommand() {}

    static ProcessBuilder of(Artifact artifact, Path folder) {
        Map<String, String> sanitizing = Sanitizers.CURRENT.environment(
                artifact.api().needs(), artifact.linked(), folder.resolve(ChildMain.FINDINGS));
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + folder.resolve(ChildMain.JVM_LOG),
                "-Xss" + Math.max(LEAST_STACK, ownStack())));
        words.addAll(sanitizing.isEmpty() ? List.of() : Preload.jvmOptions(sanitizing));
        words.addAll(List.of(
                "-cp",
                Stream.of(ChildCommand.class, Caffeine.class)
                        .map(type -> String.valueOf(CodeSources.of(type)))
                        .distinct()
                        .collect(joining(File.pathSeparator)),
                ChildMain.class.getName(),
                folder.toString(),
                Long.toString(ProcessHandle.current().pid())));
        ProcessBuilder builder = new ProcessBuilder(Host.CURRENT.forAProcess(words));
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().putAll(sanitizing);
        return builder.inheritIO();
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
