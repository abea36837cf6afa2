package dev.nativeimport.error;

import java.util.List;

/** A module could not be built. The message ends with the diagnostics of the tool that failed, if one did. */
public final class BuildException extends NativeImportException {
    private static final long serialVersionUID = 1;

    private final String[] command;
    private final String diagnostics;

    public BuildException(String message) {
        this(message, List.of(), "");
    }

    public BuildException(String summary, List<String> command, String diagnostics) {
        super(diagnostics.isEmpty() ? summary : summary + "\n" + diagnostics);
        this.command = command.toArray(new String[0]);
        this.diagnostics = diagnostics;
    }

    /** Returns the message without the diagnostics. */
    public String summary() {
        String message = String.valueOf(getMessage());
        return message.substring(0, message.length() - diagnostics.length()).stripTrailing();
    }

    /** Returns the words of the command that failed, or none if the build failed outside a command. */
    public List<String> command() {
        return List.of(command);
    }

    /** Returns what the failed command printed. */
    public String diagnostics() {
        return diagnostics;
    }
}
