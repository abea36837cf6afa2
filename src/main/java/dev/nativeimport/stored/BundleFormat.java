package dev.nativeimport.stored;

import java.util.Map;

/** The files of a bundle, and the keys of its descriptor. All paths have slashes, on every system. */
public final class BundleFormat {
    public static final String FIRST = "1";

    /** Differs from the first only in that some signatures have their second format. */
    public static final String SECOND = "2";

    /** Where bundles lie in a root, each in a folder that is named after its module. */
    public static final String FOLDER = "META-INF/nativeimport/";

    public static final String DESCRIPTOR = "module.properties";
    public static final String SOURCES = "sources/";

    /** The folder in which the module's language looks for what it imports. */
    public static final String IMPORTS = "imports/";

    /** Lies beside the library, in the folder of each platform. */
    public static final String SIGNATURES = "signatures";

    public static final String FORMAT_KEY = "format";
    public static final String WRITER_KEY = "nativeimport";
    public static final String VERSION_KEY = "version";
    public static final String SOURCE_KEY = "source";
    public static final String ROOT_KEY = "root";
    public static final String GIVEN_KEY = "given";

    /** Is followed by the path of a file. */
    public static final String DIGEST_KEY = "sha256/";

    /** Is followed by a platform, a slash and the name of a setting. */
    public static final String SETTING_KEY = "setting/";

    private BundleFormat() {}

    /** Returns the oldest format that can hold some files, so that as many releases as possible read them. */
    public static String of(Map<String, byte[]> files) {
        return files.entrySet().stream()
                        .anyMatch(file -> isSignatures(file.getKey()) && !ApiFormat.isFirst(file.getValue()))
                ? SECOND
                : FIRST;
    }

    public static boolean isSignatures(String file) {
        return file.endsWith("/" + SIGNATURES) && !file.startsWith(SOURCES);
    }
}
