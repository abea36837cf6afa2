package dev.nativeimport.host;

/** Who but this user and the administrator can change a file, from the fewest to the most. */
public enum Exposure {
    PRIVATE,
    GROUP_WRITES,
    ALL_WRITE,
    OWNED_BY_ANOTHER
}
