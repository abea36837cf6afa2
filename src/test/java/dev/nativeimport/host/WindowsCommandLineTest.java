package dev.nativeimport.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.ConfigException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsCommandLineTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
C:\\src\\Fast.c | C:\\src\\Fast.c
''             | ""
*.c            | "*.c"
a b\\           | "a b\\\\"
-DX="a"        | "-DX=\\"a\\""
a\\"b           | "a\\\\\\"b"
""")
    void aWordIsQuotedAsTheCRuntimeReadsIt(String word, String quoted) {
        assertThat(WindowsCommandLine.quoted(List.of("gcc.exe", word))).containsExactly("gcc.exe", quoted);
    }

    @Test
    void aBatchFileGetsNoWordThatCmdWouldChange() {
        assertThat(WindowsCommandLine.quoted(List.of("make.CMD", "a&b"))).containsExactly("make.CMD", "\"a&b\"");
        assertThatThrownBy(() -> WindowsCommandLine.quoted(List.of("make.CMD", "%PATH%")))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("batch file");
    }
}
