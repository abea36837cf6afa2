package bench;

import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.annotation.Platform;

/** What one would write for JavaCPP. */
@Platform(include = "counter.hpp")
public final class Presets {
    private Presets() {}

    public static class Counter extends Pointer {
        static {
            Loader.load();
        }

        public Counter() {
            allocate();
        }

        private native void allocate();

        public native int add(int by);

        public native int checked(int by);
    }
}
