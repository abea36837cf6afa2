package dev.nativeimport.cruntime;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads HotSpot's {@code hs_err} file, and our handler's record, which has the same lines. */
final class LinuxCrashLog {
    private static final int SIGFPE = 8;
    private static final int SIGSEGV = 11;
    private static final long NEAR = 1 << 16;
    private static final long PROBE_STEP = 4096;
    private static final String HEX = "([0-9a-f]{1,16})\\b";

    /** In DWARF's order. Those that go by a number have the same one there. */
    private static final List<String> X86_NAMES = List.of("AX", "DX", "CX", "BX", "SI", "DI", "BP", "SP");

    private static final int AARCH64_STACK_REGISTER = 31;

    private final String text;

    private LinuxCrashLog(String text) {
        // Mail and terminals pad lines, and change their ends.
        this.text = text.lines().map(String::stripTrailing).collect(joining("\n"));
    }

    static @Nullable CrashLog read(String text) {
        return text.contains("A fatal error has been detected") || text.contains("siginfo: si_signo")
                ? new LinuxCrashLog(text).read()
                : null;
    }

    private CrashLog read() {
        Map<Integer, Long> registers = new HashMap<>();
        for (MatchResult each : all(section("Registers:"), "\\bR([A-D]X|[SD]I|[SB]P|\\d\\d?) ?=0x" + HEX)) {
            int named = X86_NAMES.indexOf(each.group(1));
            registers.putIfAbsent(named >= 0 ? named : Integer.parseInt(each.group(1)), hex(each, 2));
        }
        int stackRegister = text.contains("RSP=0x") ? X86_NAMES.indexOf("SP") : AARCH64_STACK_REGISTER;
        long top = first("^Top of Stack: \\(sp=0x" + HEX);
        registers.put(stackRegister, top);
        Map<Long, Long> stack = new HashMap<>();
        for (MatchResult line : all(section("Top of Stack:"), "^0x" + HEX + ": +([0-9a-f]{16}) ([0-9a-f]{16})")) {
            stack.put(hex(line, 1), hex(line, 2));
            stack.put(hex(line, 1) + 8, hex(line, 3));
        }
        List<MatchResult> mappings = all(text, "^" + HEX + "-" + HEX + " ([-rwxps]{4}) \\S+ \\S+ \\d+ *(.*)");
        int signal = all(text, "^siginfo: si_signo: (\\d{1,3})\\b").stream()
                .mapToInt(line -> Integer.parseInt(line.group(1)))
                .findFirst()
                .orElse(0);
        boolean division = text.contains("compiled method for implicit division-by-zero");
        return new CrashLog(
                division ? SIGFPE : signal,
                division
                        ? CrashLog.Kind.MISTAKEN_DIVISION
                        : signal == SIGSEGV && overflowed(top, mappings)
                                ? CrashLog.Kind.STACK_OVERFLOW
                                : CrashLog.Kind.PLAIN,
                first("^# .* at pc=0x" + HEX),
                registers,
                stackRegister,
                stack,
                code(mappings),
                javaMethods(text));
    }

    static List<String> javaMethods(String text) {
        return all(text, "^(?:j  |J \\d+%? +(?:c[12] |jvmci )?)([^\\s(]+)\\(").stream()
                .map(frame -> frame.group(1))
                .toList();
    }

    /**
     * A fault past the stack's other end is the overrun of a local array. But a probe moves the pointer down by a page
     * before it touches the top of that, and so may have left it under the guard.
     */
    private boolean overflowed(long top, List<MatchResult> mappings) {
        long fault = first("^siginfo: .*si_addr: 0x" + HEX);
        return mappings.stream()
                .filter(each -> hex(each, 1) <= top
                        && top < hex(each, 2)
                        && each.group(3).contains("w"))
                .findFirst()
                .map(stack -> Math.abs(fault - top) < NEAR && fault < Math.max(hex(stack, 2), top + PROBE_STEP))
                .orElse(top != 0 && !mappings.isEmpty());
    }

    private static List<CrashLog.Code> code(List<MatchResult> mappings) {
        Map<String, Long> bases = new HashMap<>();
        List<CrashLog.Code> code = new ArrayList<>();
        for (MatchResult each : mappings) {
            String file = each.group(4).replaceFirst(" \\(deleted\\)$", "");
            long base = bases.computeIfAbsent(file, _ -> hex(each, 1));
            if (each.group(3).contains("x") && file.startsWith("/")) {
                code.add(new CrashLog.Code(hex(each, 1), hex(each, 2), base, file));
            }
        }
        return code;
    }

    /** Returns the lines from a heading to the next empty one. */
    private String section(String heading) {
        int start = text.indexOf("\n" + heading);
        int end = text.indexOf("\n\n", start + 1);
        return start < 0 ? "" : text.substring(start, end < 0 ? text.length() : end);
    }

    private long first(String pattern) {
        return all(text, pattern).stream()
                .mapToLong(found -> hex(found, 1))
                .findFirst()
                .orElse(0);
    }

    private static List<MatchResult> all(String text, String pattern) {
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(text)
                .results()
                .toList();
    }

    private static long hex(MatchResult found, int group) {
        return Long.parseUnsignedLong(found.group(group), 16);
    }
}
