package dev.nativeimport.cruntime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LoggedCrashesTest {
    /** The lines are in the form that HotSpot's source gives them for macOS. */
    @Test
    void aLogFromMacOsTellsTheSignalAndTheLibrary() {
        CrashLog log = new LoggedCrashes().read("""
# A fatal error has been detected by the Java Runtime Environment:
#
#  SIGBUS (0xa) at pc=0x0000000104003f9c, pid=7, tid=9
j  demo.Fast.crash(I)I+1
Dynamic libraries:
0x0000000180000000 \t/usr/lib/libSystem.B.dylib
0x0000000104000000 \t/Users/a b/libFast.dylib
""");
        assertThat(new LoggedCrashes().describeSignal(log.signal())).startsWith("SIGBUS");
        assertThat(log.pc()).isEqualTo(0x104003f9cL);
        assertThat(log.code().getFirst())
                .isEqualTo(new CrashLog.Code(0x104000000L, 0x180000000L, 0x104000000L, "/Users/a b/libFast.dylib"));
        assertThat(log.javaMethods()).containsExactly("demo.Fast.crash");
    }
}
