package dev.nativeimport.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.project.MavenProject;

/** The main code of a project, or its tests. */
enum SourceSet {
    MAIN("main", "generated-sources"),
    TEST("test", "generated-test-sources");

    private final String folder;
    private final String generated;

    SourceSet(String folder, String generated) {
        this.folder = folder;
        this.generated = generated;
    }

    static SourceSet ofGoal(String goal) {
        return goal.startsWith("test-") ? TEST : MAIN;
    }

    String usualSources() {
        return "src/" + folder + "/native";
    }

    String generatedSources(MavenProject project) {
        return Path.of(project.getBuild().getDirectory(), generated, "nativeimport")
                .toString();
    }

    String classes(MavenProject project) {
        return this == MAIN
                ? project.getBuild().getOutputDirectory()
                : project.getBuild().getTestOutputDirectory();
    }

    List<String> classPath(MavenProject project) throws DependencyResolutionRequiredException {
        return this == MAIN ? project.getCompileClasspathElements() : project.getTestClasspathElements();
    }

    /** Returns the folders of the sources that are compiled to classes. Other languages' plugins seldom register theirs. */
    List<String> classSources(MavenProject project) {
        List<String> roots =
                new ArrayList<>(this == MAIN ? project.getCompileSourceRoots() : project.getTestCompileSourceRoots());
        for (String language : List.of("kotlin", "scala", "groovy")) {
            roots.add(Path.of(project.getBasedir().getPath(), "src", folder, language)
                    .toString());
        }
        if (this == TEST) {
            roots.addAll(MAIN.classSources(project));
        }
        return roots;
    }

    void addGeneratedSources(MavenProject project) {
        if (this == MAIN) {
            project.addCompileSourceRoot(generatedSources(project));
        } else {
            project.addTestCompileSourceRoot(generatedSources(project));
        }
    }
}
