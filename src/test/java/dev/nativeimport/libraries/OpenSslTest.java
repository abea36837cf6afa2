package dev.nativeimport.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.NativeModule;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls are by name, which spares javac a class with the whole EVP interface. */
class OpenSslTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aSha256DigestHas32Bytes(String compiler) throws Exception {
        Tools.need("/usr/include/openssl/evp.h", compiler + " -lcrypto");
        useCompiler(compiler);
        set("optimize", "debug");
        write("Evp.c", """
                // nativeimport: libraries = ['crypto']
                // nativeimport: export = ['EVP_*']
                #include <openssl/evp.h>
                """);
        NativeModule evp = load("Evp");
        assertThat(evp.call("EVP_MD_get_size", evp.call("EVP_sha256"))).isEqualTo(32);
    }
}
