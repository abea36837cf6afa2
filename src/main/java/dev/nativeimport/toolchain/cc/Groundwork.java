package dev.nativeimport.toolchain.cc;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Platform;
import dev.nativeimport.settings.Key;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import java.util.ArrayList;
import java.util.List;

/** What makes each compiler start from the same ground on each target, before any flag of the user's. */
final class Groundwork {
    private Groundwork() {}

    static List<String> flags(Job job, Compiler compiler) {
        Target target = compiler.target();
        List<String> flags = new ArrayList<>(target.sharedCodeFlags());
        if (target.zig()) {
            // By itself it would drop asserts, add a sanitizer, and build for this very processor.
            flags.addAll(List.of("-UNDEBUG", "-fno-sanitize=undefined", "-mcpu=baseline"));
        }
        if (target.zig()
                && target.arch().equals("x86_64")
                && compiler.majorVersion() >= 18
                && compiler.majorVersion() <= 20) {
            // Else no function may ask for AVX-512 by an attribute, as those do that are chosen at run time.
            flags.add("-mevex512");
        }
        if (!compiler.isClang() && !target.isLinux() && !Platform.isWindows()) {
            // Debian's MinGW has links to its headers, and gcc would name the files that they lead to.
            flags.add("-fno-canonical-system-headers");
        }
        if (job.isForABundle() && job.variable("MACOSX_DEPLOYMENT_TARGET").isEmpty()) {
            flags.addAll(target.olderSystemFlags());
        }
        if (probesTheStack(compiler)) {
            // A large frame would else step over the end of the stack, into memory that is something else's.
            flags.add("-fstack-clash-protection");
        }
        return flags;
    }

    // Compilers for the other systems do it unasked.
    private static boolean probesTheStack(Compiler compiler) {
        return compiler.target().isLinux()
                && compiler.majorVersion()
                        >= (!compiler.isClang() ? 8 : compiler.target().arch().equals("x86_64") ? 11 : 18);
    }

    static void refuseInstruments(Job job, Compiler compiler) {
        for (Key key : compiler.target().isLinux() && !compiler.target().zig()
                ? List.<Key>of()
                : List.of(Key.PROFILE, Key.COVERAGE, Key.SANITIZE)) {
            if (key == Key.SANITIZE
                    ? !job.config().list(key).isEmpty()
                    : job.config().flag(key)) {
                throw new ConfigException(key + " works only on Linux, with gcc or clang, and "
                        + job.module().name() + " is built for "
                        + compiler.target().platform() + (compiler.target().zig() ? " with zig" : "")
                        + ". Use one of those, or leave it off.");
            }
        }
    }
}
