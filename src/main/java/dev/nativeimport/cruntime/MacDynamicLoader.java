package dev.nativeimport.cruntime;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** dyld. A library names each one that it needs by its path, so none is taken for another of its name. */
final class MacDynamicLoader extends UnixDynamicLoader {
    @Override
    boolean noneIsNamed(String name) {
        return false;
    }

    @Override
    public @Nullable Mapped serving(String needed) {
        return null;
    }

    @Override
    public List<Path> searchedFirst() {
        return List.of();
    }
}
