package dev.nativeimport.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A line on the terminal that counts the seconds of work that has taken more than one. */
public final class Progress implements AutoCloseable {
    private final CountDownLatch done = new CountDownLatch(1);

    private Progress() {}

    public static Progress of(String activity) {
        Progress progress = new Progress();
        if (standardErrorIsTerminal()) {
            Thread.ofPlatform().daemon().name("nativeimport-progress").start(() -> progress.tick(activity));
        }
        return progress;
    }

    private void tick(String activity) {
        try {
            for (int seconds = 1; !done.await(1, TimeUnit.SECONDS); seconds++) {
                synchronized (this) {
                    if (done.getCount() > 0) {
                        Messages.showProgress(activity + " (" + seconds + " s)");
                    }
                }
            }
        } catch (InterruptedException _) {
            // Nothing depends on the line.
        }
    }

    // System.console() speaks for standard input and output, which a pipeline redirects while errors still show.
    private static boolean standardErrorIsTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return (device.startsWith("/dev/pts/") || device.startsWith("/dev/tty"))
                    && !"dumb".equals(System.getenv("TERM"));
        } catch (IOException _) {
            return false;
        }
    }

    @Override
    public synchronized void close() {
        done.countDown();
        Messages.eraseProgress();
    }
}
