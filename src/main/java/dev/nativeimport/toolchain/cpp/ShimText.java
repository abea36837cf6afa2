package dev.nativeimport.toolchain.cpp;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The frame of a shim that calls by name, which lets no exception out. */
final class ShimText {
    static final String REPLY = "nativeimport_r";

    private ShimText() {}

    /** {@code parameters} follow the reply. */
    static Definition of(String result, List<String> parameters, List<String> statements) {
        return Definition.of(
                "call",
                "extern \"C\" " + result + " ",
                Stream.concat(Stream.of("nativeimport_reply *" + REPLY), parameters.stream())
                                .collect(Collectors.joining(", ", "(", ") {\n  NATIVEIMPORT_TRY {\n"))
                        + statements.stream().map(each -> "    " + each + "\n").collect(Collectors.joining())
                        + "  } NATIVEIMPORT_CATCH(" + REPLY + ")\n  " + giveUp(result) + "\n}\n");
    }

    /** Returns a shim whose one parameter is the address {@code nativeimport_0}. */
    static Definition ofAddress(String result, String statement) {
        return of(result, List.of("void *nativeimport_0"), List.of(statement));
    }

    static String giveUp(String result) {
        return result.equals("void") ? "return;" : "return 0;";
    }
}
