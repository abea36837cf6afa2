package dev.nativeimport.stored;

import java.util.Set;

/** The files of a bundle, and the keys of its descriptor. All paths have slashes, on every system. */
public final class BundleFormat {
    /** The format that is written. It differs from format 1 only in that signatures may have their second format. */
    public static final String CURRENT = "2";

    public static final Set<String> READABLE = Set.of("1", CURRENT);

    /** Where bundles lie in a root, each in a folder that is named after its module. */
    public static final String FOLDER = "META-INF/nativeimport/";

    public static final String DESCRIPTOR = "module.properties";
    public static final String SOURCES = "sources/";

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

    /** Beside a Maven project's {@code classes} folder, names the folder of its native sources. It goes in no jar. */
    public static final String EDITABLE = "nativeimport-editable.properties";

    private BundleFormat() {}
}
