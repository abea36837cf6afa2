package dev.nativeimport.host;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Java tells neither the time of a change nor a file's number here, and any program can set the time of a write. */
final class WindowsStamps {
    private static final long READ_ATTRIBUTES = 0x80;
    private static final long SHARE_ALL = 7;
    private static final long OPEN_EXISTING = 3;
    private static final long FOLDERS_TOO = 0x02000000;
    private static final long TICKS_BEFORE_1970 = 116_444_736_000_000_000L;

    private WindowsStamps() {}

    static @Nullable Stamp of(Path file) {
        if (!Win32.isAvailable()) {
            return withoutChangeTime(file);
        }
        try (Arena arena = Arena.ofConfined()) {
            long handle = Win32.call(
                    "CreateFileW",
                    Win32.wide(arena, file),
                    READ_ATTRIBUTES,
                    SHARE_ALL,
                    0,
                    OPEN_EXISTING,
                    FOLDERS_TOO,
                    0);
            if (handle == -1) {
                return withoutChangeTime(file);
            }
            // FILE_BASIC_INFO, which has four times, and BY_HANDLE_FILE_INFORMATION.
            MemorySegment times = arena.allocate(40, 8);
            MemorySegment numbers = arena.allocate(52, 4);
            boolean known = Win32.succeeds("GetFileInformationByHandleEx", handle, 0, times.address(), times.byteSize())
                    && Win32.succeeds("GetFileInformationByHandle", handle, numbers.address());
            Win32.call("CloseHandle", handle);
            long changed = times.get(JAVA_LONG, 24);
            // FAT keeps no such time.
            return known && changed > TICKS_BEFORE_1970
                    ? new Stamp(
                            highThenLow(numbers, 32),
                            nanos(times.get(JAVA_LONG, 16)),
                            nanos(changed),
                            highThenLow(numbers, 44))
                    : withoutChangeTime(file);
        }
    }

    private static @Nullable Stamp withoutChangeTime(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(found.size(), found.lastModifiedTime().to(TimeUnit.NANOSECONDS), Stamp.ANY_TIME, 0);
        } catch (IOException _) {
            return null;
        }
    }

    private static long highThenLow(MemorySegment from, long offset) {
        return (long) from.get(JAVA_INT, offset) << 32 | Integer.toUnsignedLong(from.get(JAVA_INT, offset + 4));
    }

    private static long nanos(long ticks) {
        return (ticks - TICKS_BEFORE_1970) * 100;
    }
}
