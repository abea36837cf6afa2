package dev.nativeimport.abi.model;

import java.util.ArrayList;
import java.util.List;

/**
 * What a function asks of the argument for one pointer, beyond its type.
 *
 * @param bounds all of which must hold, unless the argument is null
 * @param unread the bounds that could not be read with certainty, as the source has them. They are only shown.
 */
public record Contract(boolean nonNull, List<Bound> bounds, List<String> unread) {
    public static final Contract NONE = new Contract(false, List.of(), List.of());

    /** Room for {@code length} elements of {@code elementSize} bytes each. */
    public record Bound(Length length, long elementSize) {}

    public boolean isEnforced() {
        return nonNull || !bounds.isEmpty();
    }

    /** Returns a phrase for each part, given the word for one element and the names of the parameters. */
    public List<String> phrases(String unit, List<String> names) {
        List<String> phrases = new ArrayList<>(nonNull ? List.of("not null") : List.of());
        for (Bound bound : bounds) {
            String length = bound.length.text(names);
            phrases.add("at least " + length + " " + unit + (length.equals("1") ? "" : "s"));
        }
        for (String text : unread) {
            phrases.add("the bound " + text + " is not checked");
        }
        return phrases;
    }
}
