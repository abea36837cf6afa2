package dev.nativeimport.startup;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks code whose only purpose is a faster start. Without it the results would be the same. */
@Retention(RetentionPolicy.SOURCE)
public @interface StartupTrick {
    /** Returns what the plain way would cost. */
    String value();
}
