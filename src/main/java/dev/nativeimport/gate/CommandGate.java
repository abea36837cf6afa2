package dev.nativeimport.gate;

import dev.nativeimport.cli.Main;

/** {@code java -jar nativeimport.jar}. */
public final class CommandGate {
    private CommandGate() {}

    public static void main(String[] arguments) throws Throwable {
        OldJava.refuse("nativeimport", OldJava.NEEDED);
        Main.main(arguments);
    }
}
