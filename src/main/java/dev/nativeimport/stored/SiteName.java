package dev.nativeimport.stored;

/**
 * What a call site in a stored class stands for.
 *
 * @param name a member of the module, or one of its types
 * @param member the member of that type, for the kinds that are about one; else empty
 */
public record SiteName(Kind kind, String name, String member) {
    /** Each has the word with which its stored form begins. */
    public enum Kind {
        /** A function, constant or global. */
        MEMBER(""),
        /** A function that shares its name with a value. */
        FUNCTION("function "),
        /** A constant or a global that shares its name with a function. */
        VALUE("value "),
        /** A generated type's {@code read} or {@code write}. */
        STRUCT("struct "),
        /** From a union's bytes to one member. */
        UNION_GET("get "),
        /** From one member to a union's bytes. */
        UNION_PUT("put "),
        /** A generated type's {@code allocate}. This and the kinds down to {@link #WRITE} are those of a {@code Ptr}. */
        ALLOCATE("allocate "),
        OF("of "),
        WRAP("wrap "),
        AT("at "),
        /** {@code get()}. */
        LOAD("load "),
        /** {@code set(value)}. */
        STORE("store "),
        CLOSE("close "),
        /** The reader of a member, or with an index of one of its elements. */
        READ("read "),
        /** Its writer. */
        WRITE("write "),
        /** A constructor of a class, which gives what the Java constructor passes to its superclass. */
        NEW("new "),
        /** A method of a class, which passes the object first. */
        METHOD("method "),
        STATIC("static "),
        /** A method of a struct's record or of its {@code Ptr}, which passes that first. */
        PLAIN("plain "),
        /** A method that one of a class's duties does. The member is the duty's name. */
        DUTY("duty "),
        /** A class's {@code wrap}. */
        ADOPT("adopt "),
        /** Its {@code iterator}. */
        ITERATE("iterate "),
        /** An enum's {@code value}. */
        NUMBER("number "),
        /** An enum's {@code of}. */
        CONSTANT("constant ");

        private final String prefix;

        Kind(String prefix) {
            this.prefix = prefix;
        }
    }

    public SiteName(Kind kind, String name) {
        this(kind, name, "");
    }

    public static SiteName parse(String stored) {
        for (Kind kind : Kind.values()) {
            if (kind != Kind.MEMBER && stored.startsWith(kind.prefix)) {
                String[] words = stored.split(" ", -1);
                return new SiteName(kind, words[1], words.length > 2 ? words[2] : "");
            }
        }
        return new SiteName(Kind.MEMBER, stored);
    }

    /** Returns whether it stands for a function, a constant or a global, and not for a method of a type. */
    public boolean isOfMember() {
        return kind == Kind.MEMBER || kind == Kind.FUNCTION || kind == Kind.VALUE;
    }

    /** Returns whether it stands for a method of a class or of an enum. */
    public boolean isOfObjectModel() {
        return kind.compareTo(Kind.NEW) >= 0;
    }

    /** Returns whether a call runs code of the version that is current, and not of the one that made some object. */
    public boolean entersCurrentVersion() {
        return isOfMember() || kind == Kind.NEW || kind == Kind.STATIC || kind == Kind.PLAIN || kind == Kind.ADOPT;
    }

    public String stored() {
        return kind.prefix + name + (member.isEmpty() ? "" : " " + member);
    }
}
