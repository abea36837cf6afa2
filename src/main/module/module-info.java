/** Imports a native source file as a Java class. It needs only {@code java.base} to run a bundle. */
module dev.nativeimport {
    exports dev.nativeimport;
    exports dev.nativeimport.config;
    exports dev.nativeimport.error;
    // Generated classes carry its annotation, and extend its class.
    exports dev.nativeimport.abi;
    exports dev.nativeimport.gate to java.instrument;

    requires static java.compiler;
    requires static java.instrument;
    requires static java.management;
    requires static jdk.jfr;
}
