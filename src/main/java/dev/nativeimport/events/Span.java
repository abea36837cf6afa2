package dev.nativeimport.events;

/** Something that has begun. This one is not recorded. */
public class Span {
    static final Span NONE = new Span();

    Span() {}

    public void end(boolean succeeded) {}
}
