package dev.nativeimport.cruntime;

import dev.nativeimport.host.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Windows and macOS, where HotSpot's {@code hs_err} file tells the instruction that crashed. Its callers are not sought. */
final class LoggedCrashes implements Crashes {
    private static final Pattern EVENT =
            Pattern.compile("(?m)^# .*\\(0x(\\p{XDigit}{1,8})\\)(?: at |, )pc=0x(\\p{XDigit}{1,16})");

    /** Only Windows gives the end. */
    private static final Pattern LIBRARY =
            Pattern.compile("(?m)^0x(\\p{XDigit}{16})(?: - 0x(\\p{XDigit}{16}))? ?\\t((?:/|\\\\\\\\|\\w:).*?)\\s*$");

    /** Windows gives an exception's code as the status, and the older C runtime gives this one for abort. */
    private static final int ABORTED = 3;

    private static final int STACK_OVERFLOW = 0xc00000fd;

    @Override
    public @Nullable CrashHandler handler() {
        return null;
    }

    @Override
    public @Nullable CrashLog read(String text) {
        if (!text.contains("A fatal error has been detected")) {
            return null;
        }
        Matcher event = EVENT.matcher(text);
        boolean known = event.find();
        int signal = known ? Integer.parseUnsignedInt(event.group(1), 16) : 0;
        return new CrashLog(
                signal,
                signal == STACK_OVERFLOW ? CrashLog.Kind.STACK_OVERFLOW : CrashLog.Kind.PLAIN,
                known ? Long.parseUnsignedLong(event.group(2), 16) : 0,
                Map.of(),
                0,
                Map.of(),
                code(text),
                LinuxCrashLog.javaMethods(text));
    }

    private static List<CrashLog.Code> code(String text) {
        NavigableMap<Long, MatchResult> libraries = new TreeMap<>();
        LIBRARY.matcher(text).results().forEach(line -> libraries.put(Long.parseUnsignedLong(line.group(1), 16), line));
        List<CrashLog.Code> code = new ArrayList<>();
        libraries.forEach((start, line) -> code.add(new CrashLog.Code(
                start,
                line.group(2) != null
                        ? Long.parseUnsignedLong(line.group(2), 16)
                        : Objects.requireNonNullElse(libraries.higherKey(start), Long.MAX_VALUE),
                start,
                line.group(3).replace("\\\\?\\", "").replace('\\', '/'))));
        return code;
    }

    @Override
    public boolean isSystemSource(String file) {
        return file.replace('\\', '/')
                .matches(
                        ".*/(include/c\\+\\+|lib/(gcc|clang|libc|libcxx)|\\w+-mingw32/include|mingw-w64-crt|\\w[\\w.]*\\.sdk)/.*");
    }

    @Override
    public int signalOf(int status) {
        return !Platform.isWindows()
                ? Math.max(0, status - 128)
                : status == ABORTED || status >>> 28 == 0xc ? status : 0;
    }

    @Override
    public String describeSignal(int signal) {
        return switch (signal) {
            case ABORTED -> Platform.isWindows() ? "abort or exit(3)" : "SIGQUIT";
            case 4 -> "SIGILL (illegal instruction)";
            case 5 -> "SIGTRAP";
            case 6 -> "SIGABRT (abort)";
            case 8 -> "SIGFPE (arithmetic error)";
            case 9 -> "SIGKILL";
            case 10 -> "SIGBUS (bus error)";
            case 11 -> "SIGSEGV (segmentation fault)";
            case 15 -> "SIGTERM";
            case 0xc0000005 -> "an access violation";
            case 0xc000001d -> "an illegal instruction";
            case 0xc0000094 -> "a division by zero";
            case STACK_OVERFLOW -> "exception 0xc00000fd (no stack left)";
            case 0xc0000374 -> "a damaged heap";
            case 0xc0000409 -> "abort, or a failed check of the C runtime";
            default -> signal > 0 && signal < 128 ? "signal " + signal : "exception 0x" + Integer.toHexString(signal);
        };
    }
}
