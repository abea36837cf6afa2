package dev.nativeimport.console;

import dev.nativeimport.host.Host;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A line on the terminal that counts the seconds of work that has taken more than one. */
public final class Progress implements AutoCloseable {
    private final CountDownLatch done = new CountDownLatch(1);

    private Progress() {}

    public static Progress of(String activity) {
        Progress progress = new Progress();
        if (Host.CURRENT.standardErrorIsTerminal()) {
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

    @Override
    public synchronized void close() {
        done.countDown();
        Messages.eraseProgress();
    }
}
