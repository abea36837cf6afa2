package dev.nativeimport.console;

/** Writes one message at a time to standard error. */
public final class Messages {
    private static boolean progressShown;

    private Messages() {}

    public static void say(String message) {
        relay("nativeimport: " + message);
    }

    public static void warn(String message) {
        say("warning: " + message);
    }

    /** Passes on what a tool printed, unchanged. */
    public static synchronized void relay(String text) {
        if (!text.isBlank()) {
            eraseProgress();
            System.err.println(text.stripTrailing());
        }
    }

    static synchronized void showProgress(String text) {
        System.err.print("\r\033[Knativeimport: " + text);
        System.err.flush();
        progressShown = true;
    }

    static synchronized void eraseProgress() {
        if (progressShown) {
            System.err.print("\r\033[K");
            System.err.flush();
            progressShown = false;
        }
    }
}
