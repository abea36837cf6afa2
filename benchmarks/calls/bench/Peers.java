package bench;

/** The same functions through JNI, JNA and JNR-FFI. */
public final class Peers {
    static {
        System.load(Ffm.LIBRARY);
    }

    static native int jniAdd(int a, int b);

    static native long jniLength(String text);

    static native double jniSum(double[] values, int n);

    static native double sumInC();

    static final class Jna {
        static {
            com.sun.jna.Native.register(Jna.class, Ffm.LIBRARY);
        }

        static native int add(int a, int b);

        static native long length(String text);

        static native double sum(double[] values, int n);
    }

    @jnr.ffi.annotations.IgnoreError
    public interface Jnr {
        Jnr LIBRARY = jnr.ffi.LibraryLoader.create(Jnr.class).load(Ffm.LIBRARY);

        int add(int a, int b);

        long length(String text);

        double sum(@jnr.ffi.annotations.In double[] values, int n);
    }
}
