package dev.nativeimport;

import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealLibrariesTest extends Workspace {
    @Test
    void xxHashRunsFromItsHeader() throws Exception {
        Tools.need("/usr/include/xxhash.h");
        write("Hash.c", "#define XXH_STATIC_LINKING_ONLY\n#define XXH_IMPLEMENTATION\n#include <xxhash.h>\n");
        set("optimize", "debug");
        java("""
                assertThat(Hash.XXH64(MemorySegment.ofArray("abc".getBytes()), 3, 0)).isEqualTo(0x44bc2cf5ad770999L);
                assertThat(Hash.XXH3_128bits(null, 0).low64()).isEqualTo(0x6001c324468d497fL);
                """);
    }

    @Test
    void stbImageDecodesWhatImageIoDoes() throws Exception {
        Tools.need("/usr/include/stb/stb_image.h");
        write("Stb.c", "#define STBI_ONLY_PNG\n#define STB_IMAGE_IMPLEMENTATION\n#include <stb/stb_image.h>\n");
        set("optimize", "debug");
        java("""
                var image = new java.awt.image.BufferedImage(13, 7, java.awt.image.BufferedImage.TYPE_INT_ARGB);
                image.setRGB(0, 0, 13, 7, new Random(1).ints(91).toArray(), 0, 13);
                var png = new java.io.ByteArrayOutputStream();
                javax.imageio.ImageIO.write(image, "png", png);
                int[] width = {0}, height = {0};
                MemorySegment pixels = Stb.stbi_load_from_memory(png.toByteArray(), png.size(), width, height, new int[1], 4);
                int[] rgba = pixels.reinterpret(4L * width[0] * height[0]).toArray(JAVA_INT.withOrder(java.nio.ByteOrder.BIG_ENDIAN));
                Stb.stbi_image_free(pixels);
                int[] expected = javax.imageio.ImageIO.read(new java.io.ByteArrayInputStream(png.toByteArray())).getRGB(0, 0, 13, 7, null, 0, 13);
                assertThat(Arrays.stream(rgba).map(p -> Integer.rotateRight(p, 8)).toArray()).isEqualTo(expected);
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void zlibAgreesWithTheJdk(String compiler) throws Exception {
        Tools.need("/usr/include/zlib.h", "pkg-config");
        useCompiler(compiler);
        write("Z.c", """
                // nativeimport: pkg_config = ["zlib"]
                // nativeimport: export = ["compress*", "crc32", "deflate*", "Z_*", "ZLIB_VERSION", "zlibVersion"]
                #include <zlib.h>
                """);
        java("""
                byte[] text = "native ".repeat(500).getBytes(), packed = new byte[(int) Z.compressBound(text.length)], back = new byte[text.length];
                long[] size = {packed.length};
                assertThat(Z.compress2(packed, size, text, text.length, Z.Z_BEST_SPEED())).isEqualTo(Z.Z_OK());
                var inflater = new java.util.zip.Inflater();
                inflater.setInput(packed, 0, (int) size[0]);
                inflater.inflate(back);
                assertThat(back).isEqualTo(text);
                var crc = new java.util.zip.CRC32();
                crc.update(text);
                assertThat(Z.crc32(0, text, text.length)).isEqualTo(crc.getValue());
                MemorySegment stream = arena.allocate(Z.z_stream.LAYOUT);
                assertThat(Z.deflateInit_(stream, 6, Z.ZLIB_VERSION(), (int) stream.byteSize())).isZero();
                assertThat(Z.z_stream.read(stream).zalloc()).isNotNull();
                assertThat(Z.deflateEnd(stream)).isZero();
                assertThatThrownBy(() -> NativeImport.module(Z.class).call("deflateInit")).hasMessageContaining("macro with arguments");
                """);
    }

    @Test
    void sqliteWorksFromItsInstalledHeader() throws Exception {
        Tools.need("/usr/include/sqlite3.h");
        write("Db.c", """
                // nativeimport: libraries = ["sqlite3"]
                // nativeimport: export = ["sqlite3_*", "SQLITE_*"]
                #include <sqlite3.h>
                """);
        java("""
                MemorySegment out = arena.allocate(ADDRESS);
                assertThat(Db.sqlite3_open(":memory:", out)).isEqualTo(Db.SQLITE_OK());
                MemorySegment db = out.get(ADDRESS, 0);
                Db.sqlite3_exec(db, "create table t(a, b)", null, null, null);
                Db.sqlite3_prepare_v2(db, "insert into t values (?, ?)", -1, out, null);
                MemorySegment query = out.get(ADDRESS, 0);
                Db.sqlite3_bind_text(query, 1, "alice", -1, Db.SQLITE_TRANSIENT());
                Db.sqlite3_bind_text(query, 2, "bobby", -1, Db.SQLITE_TRANSIENT());
                assertThat(Db.sqlite3_step(query)).isEqualTo(Db.SQLITE_DONE());
                Db.sqlite3_finalize(query);
                List<String> row = new ArrayList<>();
                Db.sqlite3_exec(db, "select * from t", (context, n, values, names) -> {
                  for (int i = 0; i < n; i++) row.add(values.reinterpret(8L * n).getAtIndex(ADDRESS, i).reinterpret(99).getString(0));
                  return 0;
                }, null, null);
                assertThat(row).containsExactly("alice", "bobby");
                assertThat(Db.sqlite3_version()).isEqualTo(Db.SQLITE_VERSION());
                assertThat(Db.sqlite3_close(db)).isZero();
                assertThatThrownBy(() -> NativeImport.module(Db.class).call("sqlite3_win32_set_directory8", 0, "")).hasMessageContaining("no linked library defines it");
                """);
    }
}
