package dev.nativeimport.abi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a generated class. Stored classes name this type, so it stays where it is; it is not for users' code. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface GeneratedFrom {
    /** Returns the name of the module's source file. */
    String value();
}
