package dev.nativeimport.maven;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.project.Finder;
import dev.nativeimport.settings.Config;
import dev.nativeimport.shipping.Failures;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.targets.Destination;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What both goals share. Maven sets the fields, as plugin.xml says. */
@SuppressWarnings("NullAway.Init")
abstract class NativeMojo extends AbstractMojo {
    private static final Pattern ERROR =
            Pattern.compile("(?m)^((?:/|[A-Za-z]:[/\\\\]).+?):(\\d+):(\\d+): (?:fatal )?(?:error: )?(?!warning|note)");

    MavenProject project;

    /** The root of the native sources. */
    File sourceDirectory;

    /** The platforms to build for, or null for this machine's. */
    @Nullable
    List<String> targets;

    final List<Destination> targets() {
        return Destination.parse(targets == null ? List.of() : targets, "targets");
    }

    abstract void execute(Installation installation, List<ModuleSource> modules, Path classes, Failures failures)
            throws IOException;

    @Override
    public void execute() throws MojoFailureException {
        Failures failures = new Failures();
        try {
            Path classes = Path.of(project.getBuild().getOutputDirectory());
            List<Path> dependencies = project.getCompileClasspathElements().stream()
                    .map(Path::of)
                    .filter(entry -> !entry.equals(classes))
                    .toList();
            Installation installation = new Installation(
                    Config.EMPTY,
                    Config.EMPTY,
                    List.of(Folders.tidy(sourceDirectory.toPath())),
                    dependencies,
                    ClassLoader.getPlatformClassLoader());
            installation.project().ambient().requireSound();
            execute(
                    installation,
                    new Finder(installation.project())
                            .all(installation.project().ownRoots(), failures::add),
                    classes,
                    failures);
        } catch (NativeImportException | DependencyResolutionRequiredException e) {
            throw new MojoFailureException(describe(e), e);
        } catch (IOException e) {
            throw new MojoFailureException("cannot use " + Folders.describe(e), e);
        }
        if (!failures.modules().isEmpty()) {
            throw new MojoFailureException(
                    failures.errors().stream()
                            .map(NativeMojo::describe)
                            .distinct()
                            .collect(joining("\n")),
                    failures.errors().getFirst());
        }
    }

    private static String describe(Exception error) {
        // The form in which Maven shows javac's errors, and which IDEs turn into links.
        return error instanceof BuildException e
                ? "Compilation failure: " + e.summary() + "\n"
                        + ERROR.matcher(e.diagnostics()).replaceAll("$1:[$2,$3] ")
                : String.valueOf(error.getMessage());
    }
}
