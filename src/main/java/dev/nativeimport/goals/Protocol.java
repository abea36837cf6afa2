package dev.nativeimport.goals;

/** What the plugin and {@link GoalMain} tell each other. A request is a properties file on standard input. */
public final class Protocol {
    public static final String MAIN_CLASS = "dev.nativeimport.goals.GoalMain";

    /** Is {@link #GENERATE} or {@link #BUNDLE}. */
    public static final String ACTION = "action";

    public static final String GENERATE = "generate";
    public static final String BUNDLE = "bundle";

    public static final String VERSION = "version";
    public static final String BUILD_FOLDER = "build";
    public static final String SOURCES = "sources";
    public static final String GENERATED = "generated";
    public static final String CLASSES = "classes";
    public static final String COMPILE_COMMANDS = "compile commands";

    /** The Java release that the project compiles for, or empty if it does not say. */
    public static final String RELEASE = "release";

    // These are lists, with a line for each item.
    public static final String TARGETS = "targets";
    public static final String CLASS_PATH = "class path";

    /** The folders in which a module's class may be declared. */
    public static final String CLASS_SOURCES = "class sources";

    /** The native source folders of all the project's executions. */
    public static final String ALL_SOURCES = "all sources";

    /** Begins the name of a system property that is a setting. It is passed under that name. */
    public static final String SETTING = "nativeimport.";

    // These begin lines of the answer. Any other line is a tool's.
    public static final String INFO = "nativeimport: info: ";
    public static final String WARNING = "nativeimport: warning: ";
    public static final String ERROR = "nativeimport: failure: ";

    private Protocol() {}
}
