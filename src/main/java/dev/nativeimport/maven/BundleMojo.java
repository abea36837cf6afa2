package dev.nativeimport.maven;

import dev.nativeimport.loader.Installation;
import dev.nativeimport.shipping.Bundles;
import dev.nativeimport.shipping.Failures;
import dev.nativeimport.source.ModuleSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Puts prebuilt libraries and their sources into {@code target/classes}, and gives declared classes their bodies. */
public final class BundleMojo extends NativeMojo {
    /** Called by Maven. */
    public BundleMojo() {}

    @Override
    void execute(Installation installation, List<ModuleSource> modules, Path classes, Failures failures)
            throws IOException {
        Bundles bundles = new Bundles(installation, classes, project.getVersion(), targets());
        bundles.removeAllBut(modules, failures);
        bundles.write(modules, failures).forEach(getLog()::info);
    }
}
