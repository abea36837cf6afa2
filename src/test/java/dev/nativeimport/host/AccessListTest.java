package dev.nativeimport.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessListTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
O:S-1-5-21-7D:P(A;OICI;FA;;;S-1-5-21-7)(A;OICI;FA;;;SY)(A;OICI;FA;;;BA) | PRIVATE
O:BAD:AI(A;OICIID;FA;;;BA)(A;OICIID;0x1200a9;;;BU)(A;OICIIO;GA;;;CO)   | PRIVATE
O:S-1-5-21-7D:(D;;FA;;;WD)(A;;FRFX;;;WD)                                | PRIVATE
O:S-1-5-21-7D:AI(A;ID;0x1301bf;;;AU)                                    | GROUP_WRITES
O:S-1-5-21-7D:(A;CI;DCLC;;;BU)                                          | GROUP_WRITES
O:S-1-5-21-7D:(A;;SDGXGWGR;;;S-1-5-21-8)                                | GROUP_WRITES
O:S-1-5-21-7D:(A;;FA;;;WD)                                              | ALL_WRITE
O:WDD:NO_ACCESS_CONTROL                                                 | ALL_WRITE
O:S-1-5-21-8D:P(A;OICI;FA;;;S-1-5-21-7)                                 | OWNED_BY_ANOTHER
""")
    void aDescriptorTellsWhoMayWrite(String descriptor, Exposure exposure) {
        assertThat(new AccessList(descriptor).exposure("S-1-5-21-7")).isEqualTo(exposure);
    }
}
