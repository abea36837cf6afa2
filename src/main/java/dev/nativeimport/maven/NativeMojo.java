package dev.nativeimport.maven;

import dev.nativeimport.goals.Protocol;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** What the goals share. Maven sets the fields, as plugin.xml says. */
@SuppressWarnings("NullAway.Init")
abstract class NativeMojo extends AbstractMojo {
    MavenProject project;
    MavenSession session;
    MojoExecution execution;
    ToolchainManager toolchains;

    /** The root of the native sources. */
    File sourceDirectory;

    /** The platforms to build for, or null for this machine's. */
    @Nullable
    List<String> targets;

    /** Where the flags for editors go. */
    File compileCommands;

    boolean skip;

    private final String action;
    private final SourceSet sourceSet;

    NativeMojo(String action, SourceSet sourceSet) {
        this.action = action;
        this.sourceSet = sourceSet;
    }

    @Override
    public void execute() throws MojoFailureException {
        if (skip) {
            getLog().info("Skipped.");
            return;
        }
        // A parent's executions also reach projects that have no native code.
        if (!sourceDirectory.exists() && !sourceDirectory.toPath().endsWith(sourceSet.usualSources())) {
            getLog().warn("the sourceDirectory " + sourceDirectory + " does not exist, so it has no modules.");
        }
        File jar = execution
                .getMojoDescriptor()
                .getPluginDescriptor()
                .getPluginArtifact()
                .getFile();
        try {
            Fork.run(Jdks.java(toolchains, session), jar, request(), getLog());
        } catch (DependencyResolutionRequiredException | ExpressionEvaluationException e) {
            throw new MojoFailureException(e.getMessage(), e);
        }
        if (action.equals(Protocol.GENERATE)) {
            sourceSet.addGeneratedSources(project);
        }
    }

    private Properties request() throws DependencyResolutionRequiredException, ExpressionEvaluationException {
        Properties request = new Properties();
        for (Properties given :
                List.of(session.getSystemProperties(), System.getProperties(), session.getUserProperties())) {
            given.stringPropertyNames().stream()
                    .filter(name -> name.startsWith(Protocol.SETTING))
                    .forEach(name -> request.setProperty(name, given.getProperty(name)));
        }
        request.setProperty(Protocol.ACTION, action);
        request.setProperty(Protocol.VERSION, project.getVersion());
        request.setProperty(Protocol.RELEASE, release());
        request.setProperty(Protocol.BUILD_FOLDER, project.getBuild().getDirectory());
        request.setProperty(Protocol.SOURCES, sourceDirectory.getPath());
        request.setProperty(Protocol.GENERATED, sourceSet.generatedSources(project));
        request.setProperty(Protocol.CLASSES, sourceSet.classes(project));
        request.setProperty(Protocol.COMPILE_COMMANDS, compileCommands.getPath());
        request.setProperty(Protocol.TARGETS, targets == null ? "" : String.join("\n", targets));
        request.setProperty(Protocol.CLASS_PATH, String.join("\n", sourceSet.classPath(project)));
        request.setProperty(Protocol.CLASS_SOURCES, String.join("\n", sourceSet.classSources(project)));
        request.setProperty(Protocol.ALL_SOURCES, String.join("\n", allSources()));
        return request;
    }

    private String release() {
        Plugin compiler = project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
        String given = compiler == null ? null : parameter(compiler, "release");
        return given != null ? given : project.getProperties().getProperty("maven.compiler.release", "");
    }

    private static @Nullable String parameter(ConfigurationContainer owner, String name) {
        Xpp3Dom given = owner.getConfiguration() instanceof Xpp3Dom all ? all.getChild(name) : null;
        return given == null ? null : given.getValue();
    }

    private List<String> allSources() throws ExpressionEvaluationException {
        PluginParameterExpressionEvaluator values = new PluginParameterExpressionEvaluator(session, execution);
        Plugin plugin = project.getPlugin(execution.getPlugin().getKey());
        List<String> folders = new ArrayList<>(List.of(sourceDirectory.getPath()));
        for (PluginExecution each : plugin == null ? List.<PluginExecution>of() : plugin.getExecutions()) {
            Object folder = values.evaluate(parameter(each, "sourceDirectory"));
            for (String goal : each.getGoals()) {
                folders.add(values.alignToBaseDirectory(
                                new File(folder == null ? SourceSet.ofGoal(goal).usualSources() : folder.toString()))
                        .getPath());
            }
        }
        return folders;
    }
}
