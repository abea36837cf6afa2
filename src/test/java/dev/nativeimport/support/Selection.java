package dev.nativeimport.support;

import java.security.Provider;
import java.security.SecureRandomSpi;
import java.security.Security;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the tests that its arguments name, such as {@code calling.StoriesTest}, in a JVM that Maven cannot start. */
public final class Selection implements TestExecutionListener {
    private static final int LONGEST_MESSAGE = 1500;

    private final Map<TestExecutionResult.Status, Integer> counts = new EnumMap<>(TestExecutionResult.Status.class);
    private long started;

    /** Temporary folders get random names, and Wine 8 crashes as Java's own generator lists the network adapters. */
    public static final class PlainRandom extends SecureRandomSpi {
        @Override
        protected void engineSetSeed(byte[] seed) {}

        @Override
        protected void engineNextBytes(byte[] bytes) {
            ThreadLocalRandom.current().nextBytes(bytes);
        }

        @Override
        protected byte[] engineGenerateSeed(int length) {
            byte[] seed = new byte[length];
            engineNextBytes(seed);
            return seed;
        }
    }

    static void main(String[] names) {
        Provider plain = new Provider("plain", "1", "Numbers for names") {};
        plain.put("SecureRandom.plain", PlainRandom.class.getName());
        Security.insertProviderAt(plain, 1);
        // JUnit reports each folder that it leaves.
        java.util.logging.LogManager.getLogManager().reset();
        Selection selection = new Selection();
        for (String name : names) {
            String whole = "dev.nativeimport." + name;
            System.out.println(name);
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(
                                            name.contains("#")
                                                    ? DiscoverySelectors.selectMethod(whole)
                                                    : DiscoverySelectors.selectClass(whole))
                                    .build(),
                            selection);
        }
        int passed = selection.count(TestExecutionResult.Status.SUCCESSFUL);
        int failed = selection.count(TestExecutionResult.Status.FAILED);
        System.out.println(passed + " passed, " + failed + " failed, "
                + selection.count(TestExecutionResult.Status.ABORTED) + " skipped");
        System.exit(failed == 0 && passed > 0 ? 0 : 1);
    }

    private int count(TestExecutionResult.Status status) {
        return counts.getOrDefault(status, 0);
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        started = System.nanoTime();
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (test.isTest() || result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
            counts.merge(result.getStatus(), 1, Integer::sum);
            String message = result.getThrowable().map(thrown -> ": " + thrown).orElse("");
            System.out.printf(
                    "  %s %s (%d s)%s%n",
                    result.getStatus(),
                    test.getDisplayName(),
                    (System.nanoTime() - started) / 1_000_000_000,
                    message.substring(0, Math.min(message.length(), LONGEST_MESSAGE)));
        }
    }
}
