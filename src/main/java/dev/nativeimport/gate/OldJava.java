package dev.nativeimport.gate;

/** Ends a JVM that is too old, with one line. */
public final class OldJava {
    /** The release that the rest of nativeimport is compiled for. */
    public static final int NEEDED = 25;

    private static final int CLASS_VERSION_ABOVE_RELEASE = 44;

    private OldJava() {}

    /** Returns only if this JVM has at least the given release. */
    public static void refuse(String subject, int needed) {
        String classVersion = System.getProperty("java.class.version");
        if (Integer.parseInt(classVersion.substring(0, classVersion.indexOf('.')))
                < needed + CLASS_VERSION_ABOVE_RELEASE) {
            System.err.println(subject + " needs Java " + needed + " or later, and " + System.getProperty("java.home")
                    + " is Java " + System.getProperty("java.version") + ". Start it with a newer java.");
            System.exit(1);
        }
    }
}
