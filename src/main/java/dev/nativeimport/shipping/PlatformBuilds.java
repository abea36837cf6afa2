package dev.nativeimport.shipping;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.builder.Build;
import dev.nativeimport.builder.Leased;
import dev.nativeimport.builder.Order;
import dev.nativeimport.codegen.CommonApi;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.host.Host;
import dev.nativeimport.project.Project;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.targets.Destination;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The builds of one module that go into a bundle. They stay in the cache until this is closed. */
final class PlatformBuilds implements AutoCloseable {
    private final List<Leased> leased = new ArrayList<>();

    /** With no {@code targets} there is one build, for whatever the compiler builds for. */
    PlatformBuilds(Project project, ModuleSource module, List<Destination> targets, List<String> declared) {
        try {
            if (targets.isEmpty()) {
                leased.add(Leased.of(Order.forABundle(project, module, null), declared));
            }
            for (Destination target : targets) {
                leased.add(build(Order.forABundle(project, module, target), declared, target));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private static Leased build(Order order, List<String> declared, Destination target) {
        try {
            return Leased.of(order, declared);
        } catch (BuildException e) {
            throw e.summary().contains(target.platform())
                    ? e
                    : new BuildException(
                            "for " + target.platform()
                                    + (e.command().isEmpty()
                                            ? ""
                                            : ", with " + e.command().getFirst()) + ": " + e.summary(),
                            e.command(),
                            e.diagnostics());
        }
    }

    List<Build> builds() {
        return leased.stream().map(Leased::build).toList();
    }

    Map<String, Api> apis() {
        Map<String, Api> apis = new TreeMap<>();
        builds().forEach(build -> apis.put(build.platform(), build.api()));
        return apis;
    }

    /** Returns the source of one class for some platforms, and tells {@code gaps} of the members that some lack. */
    String classSource(Map<String, Api> platforms, Consumer<String> gaps) {
        Build first = builds().getFirst();
        GeneratedClass.requirePossible(first.name());
        // This machine's names come first, since a program here may have been compiled against them.
        Map<String, Api> ordered = new LinkedHashMap<>();
        if (platforms.get(Host.CURRENT.platform()) instanceof Api own) {
            ordered.put(Host.CURRENT.platform(), own);
        }
        ordered.putAll(platforms);
        CommonApi common = new CommonApi(first.name(), ordered);
        common.gaps().forEach(gaps);
        return GeneratedClass.source(
                first.name(), first.module().file().getFileName().toString(), common, first.comments());
    }

    @Override
    public void close() {
        leased.forEach(Leased::close);
    }
}
