package dev.nativeimport.objectfile;

/** Bounds the work of reading a file by its size, so that references which loop or fan out end in an error. */
public final class Budget {
    private long left;

    Budget(long fileSize) {
        grant(fileSize + (1 << 14));
    }

    void grant(long bytes) {
        left += bytes * 200;
    }

    public void spend(long work) {
        left -= work;
        if (left < 0) {
            throw new FormatException("its parts refer to one another without end");
        }
    }
}
