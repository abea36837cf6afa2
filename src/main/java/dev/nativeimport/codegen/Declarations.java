package dev.nativeimport.codegen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nativeimport.startup.StartupTrick;
import dev.nativeimport.stored.StoredClasses;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Tells which methods of a class file are waiting for a module. Every class that an agent or our loader sees comes here. */
@StartupTrick("reads the bytes by hand, and so loads none of the class file library")
public final class Declarations {

    private static final String LINKAGE = StoredClasses.LINKAGE.replace('.', '/');
    private static final int NATIVE = 0x100;

    private Declarations() {}

    /** Returns whether a class has native methods, or {@code @Fallback} methods that are not woven yet. */
    public static boolean needWeaving(byte[] classFile) {
        try {
            ByteBuffer in = ByteBuffer.wrap(classFile).position(8);
            boolean fallback = false;
            boolean woven = false;
            for (int index = 1, count = in.getChar(); index < count; index++) {
                int tag = in.get();
                int size = tag == 1
                        ? in.getChar()
                        : tag == 5 || tag == 6
                                ? 8
                                : tag == 15 ? 3 : tag == 7 || tag == 8 || tag == 16 || tag >= 19 ? 2 : 4;
                fallback |= tag == 1 && is(StoredClasses.FALLBACK, classFile, in.position(), size);
                woven |= tag == 1 && is(LINKAGE, classFile, in.position(), size);
                index += tag == 5 || tag == 6 ? 1 : 0;
                in.position(in.position() + size);
            }
            int interfaces = in.position(in.position() + 6).getChar();
            in.position(in.position() + 2 * interfaces);
            flagsOfMembers(in);
            return (flagsOfMembers(in) & NATIVE) != 0 || (fallback && !woven);
        } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException _) {
            // The JVM will say what is wrong with it.
            return false;
        }
    }

    /** Returns whether a class may be a generated one: whether it so much as mentions their mark. */
    public static boolean mayBeGenerated(byte[] classFile) {
        return new String(classFile, ISO_8859_1).contains(StoredClasses.GENERATED_FROM);
    }

    private static boolean is(String text, byte[] bytes, int start, int size) {
        return size == text.length() && new String(bytes, start, size, ISO_8859_1).equals(text);
    }

    private static int flagsOfMembers(ByteBuffer in) {
        int flags = 0;
        for (int members = in.getChar(); members > 0; members--) {
            flags |= in.getChar();
            for (int attributes = in.position(in.position() + 4).getChar(); attributes > 0; attributes--) {
                int size = in.position(in.position() + 2).getInt();
                in.position(in.position() + Math.max(size, 0));
            }
        }
        return flags;
    }
}
