package dev.nativeimport.host;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Set;

/**
 * Who owns a file on Windows, and who may change it.
 *
 * @param text its security descriptor in SDDL, whose names for users are the same in every language
 */
record AccessList(String text) {
    /** The system, the administrators, the installer, and two that stand for the owner. */
    private static final Set<String> TRUSTED =
            Set.of("SY", "BA", "LA", "S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464", "CO", "OW");

    private static final Set<String> EVERYONE = Set.of("WD", "AN");

    /** All, write and delete; changing the list or the owner; and SDDL's names for the bits that add and delete children. */
    private static final Set<String> WRITING = Set.of("FA", "FW", "GA", "GW", "SD", "WD", "WO", "DC", "LC", "DT");

    private static final long WRITING_BITS = 0x500d0046L;
    private static final int OWNER_AND_LIST = 5;
    private static final int ALREADY_EXISTS = 183;
    private static final long THIS_PROCESS_TOKEN = -4;

    static AccessList of(Path file) throws IOException {
        requireAccess();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment descriptor = arena.allocate(1 << 17);
            MemorySegment out = arena.allocate(JAVA_LONG);
            if (!Win32.succeeds(
                            "GetFileSecurityW",
                            Win32.wide(arena, file),
                            OWNER_AND_LIST,
                            descriptor.address(),
                            descriptor.byteSize(),
                            out.address())
                    || !Win32.succeeds(
                            "ConvertSecurityDescriptorToStringSecurityDescriptorW",
                            descriptor.address(),
                            1,
                            OWNER_AND_LIST,
                            out.address(),
                            0)) {
                throw failure(file);
            }
            return new AccessList(Win32.takeText(out.get(JAVA_LONG, 0)));
        }
    }

    /** Returns the identifier of this process's user. */
    static String user() throws IOException {
        requireAccess();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment user = arena.allocate(256, 8);
            MemorySegment out = arena.allocate(JAVA_LONG);
            if (!Win32.succeeds(
                            "GetTokenInformation",
                            THIS_PROCESS_TOKEN,
                            1,
                            user.address(),
                            user.byteSize(),
                            out.address())
                    || !Win32.succeeds("ConvertSidToStringSidW", user.get(JAVA_LONG, 0), out.address())) {
                throw failure("this user");
            }
            // A descriptor has these two services by their short names.
            String id = Win32.takeText(out.get(JAVA_LONG, 0));
            return id.equals("S-1-5-19") ? "LS" : id.equals("S-1-5-20") ? "NS" : id;
        }
    }

    /** Makes a folder that inherits no rights, unless there is one. */
    static void createPrivate(Path folder) throws IOException {
        String list = "D:P(A;OICI;FA;;;" + user() + ")(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)";
        try (Arena arena = Arena.ofConfined()) {
            // Its length, the descriptor, and a flag.
            MemorySegment attributes = arena.allocateFrom(JAVA_LONG, 24, 0, 0);
            boolean made = Win32.succeeds(
                            "ConvertStringSecurityDescriptorToSecurityDescriptorW",
                            Win32.wide(arena, list),
                            1,
                            attributes.address() + 8,
                            0)
                    && Win32.succeeds("CreateDirectoryW", Win32.wide(arena, folder), attributes.address());
            IOException failure = made || Win32.lastError() == ALREADY_EXISTS ? null : failure(folder);
            Win32.call("LocalFree", attributes.get(JAVA_LONG, 8));
            if (failure != null) {
                throw failure;
            }
        }
    }

    private static void requireAccess() throws IOException {
        if (!Win32.isAvailable()) {
            throw new IOException(
                    "its owner cannot be checked without --enable-native-access", new IllegalCallerException());
        }
    }

    private static IOException failure(Object subject) {
        return new FileSystemException(subject.toString(), null, "Windows gives error " + Win32.lastError());
    }

    String owner() {
        int end = text.indexOf(':', 2);
        return text.startsWith("O:") ? text.substring(2, end < 0 ? text.length() : end - 1) : "";
    }

    /** What an administrator makes belongs to the administrators, or to that user, by how the program was started. */
    boolean hasTrustedOwner(String user) {
        return owner().equals(user) || TRUSTED.contains(owner());
    }

    Exposure exposure(String user) {
        if (!text.contains("D:") || text.contains("NO_ACCESS_CONTROL")) {
            return Exposure.ALL_WRITE;
        }
        if (!hasTrustedOwner(user)) {
            return Exposure.OWNED_BY_ANOTHER;
        }
        Exposure exposure = Exposure.PRIVATE;
        for (String entry : text.split("\\(", -1)) {
            // Its kind, flags, rights, two types of object, and whom it is for.
            String[] fields = entry.replace(')', ';').split(";", -1);
            if (fields.length > 5
                    && fields[0].endsWith("A")
                    && writes(fields[2])
                    && !fields[5].equals(user)
                    && !TRUSTED.contains(fields[5])) {
                if (EVERYONE.contains(fields[5])) {
                    return Exposure.ALL_WRITE;
                }
                exposure = Exposure.GROUP_WRITES;
            }
        }
        return exposure;
    }

    private static boolean writes(String rights) {
        if (rights.startsWith("0x")) {
            return (Long.parseLong(rights.substring(2), 16) & WRITING_BITS) != 0;
        }
        for (int i = 0; i + 2 <= rights.length(); i += 2) {
            if (WRITING.contains(rights.substring(i, i + 2))) {
                return true;
            }
        }
        return false;
    }
}
