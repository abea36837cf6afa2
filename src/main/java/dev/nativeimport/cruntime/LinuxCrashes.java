package dev.nativeimport.cruntime;

import org.jspecify.annotations.Nullable;

/** Signals. */
final class LinuxCrashes implements Crashes {
    @Override
    public CrashHandler handler() {
        return new LinuxCrashHandler();
    }

    @Override
    public @Nullable CrashLog read(String text) {
        return LinuxCrashLog.read(text);
    }

    @Override
    public boolean isSystemSource(String file) {
        return file.matches("/(usr/(bin/\\.\\./)?(include|lib|lib64)|rustc|rust/deps)/.*|.*/lib/rustlib/src/.*");
    }

    @Override
    public int signalOf(int status) {
        return Math.max(0, status - 128);
    }

    @Override
    public String describeSignal(int signal) {
        return switch (signal) {
            case 2 -> "SIGINT";
            case 4 -> "SIGILL (illegal instruction)";
            case 5 -> "SIGTRAP";
            case 6 -> "SIGABRT (abort)";
            case 7 -> "SIGBUS (bus error)";
            case 8 -> "SIGFPE (arithmetic error)";
            case 9 -> "SIGKILL";
            case 11 -> "SIGSEGV (segmentation fault)";
            case 15 -> "SIGTERM";
            default -> "signal " + signal;
        };
    }
}
