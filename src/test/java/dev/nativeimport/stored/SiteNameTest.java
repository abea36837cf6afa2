package dev.nativeimport.stored;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteNameTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            add,            MEMBER,    add,    ''
            struct,         MEMBER,    struct, ''
            function stat,  FUNCTION,  stat,   ''
            value stat,     VALUE,     stat,   ''
            struct Point,   STRUCT,    Point,  ''
            get Word bits,  UNION_GET, Word,   bits
            put Word bits,  UNION_PUT, Word,   bits
            allocate Point, ALLOCATE,  Point,  ''
            of Point,       OF,        Point,  ''
            wrap Point,     WRAP,      Point,  ''
            at Point,       AT,        Point,  ''
            load Point,     LOAD,      Point,  ''
            store Point,    STORE,     Point,  ''
            close Point,    CLOSE,     Point,  ''
            read Point x,   READ,      Point,  x
            write Point x,  WRITE,     Point,  x
            read,           MEMBER,    read,   ''
            """)
    void aStoredNameKeepsItsMeaning(String stored, SiteName.Kind kind, String name, String member) {
        SiteName site = new SiteName(kind, name, member);
        assertThat(SiteName.parse(stored)).isEqualTo(site);
        assertThat(site.stored()).isEqualTo(stored);
    }
}
