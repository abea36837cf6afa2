package dev.nativeimport.host;

import java.util.Locale;

/** The usual names of operating systems and architectures, as rules and bundles have them. */
public final class Platform {
    private Platform() {}

    public static String os(String spelling) {
        String name = spelling.toLowerCase(Locale.ROOT);
        if (name.startsWith("mac") || name.equals("darwin") || name.equals("osx")) {
            return "macos";
        }
        return name.startsWith("win") ? "windows" : name;
    }

    /** Returns this JVM's. */
    public static String os() {
        return os(System.getProperty("os.name"));
    }

    public static boolean isWindows() {
        return os().equals("windows");
    }

    public static boolean isMac() {
        return os().equals("macos");
    }

    public static String arch(String spelling) {
        String name = spelling.toLowerCase(Locale.ROOT);
        return switch (name) {
            case "amd64", "x64", "x86-64" -> "x86_64";
            case "arm64" -> "aarch64";
            case "i386", "i686" -> "x86";
            case "powerpc64le" -> "ppc64le";
            default -> name;
        };
    }

    /** Returns this JVM's. */
    public static String arch() {
        return arch(System.getProperty("os.arch"));
    }
}
