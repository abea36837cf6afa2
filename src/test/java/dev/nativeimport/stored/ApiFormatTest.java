package dev.nativeimport.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Encoder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bytes here are spelled out from docs/stored.md, so that the writer and the reader cannot drift together. */
class ApiFormatTest {
    private static final Type INT = new Type.Scalar(Type.Scalar.Kind.INTEGER, 4, true, "int");
    private static final Type BOX =
            new Type.Struct("Box", "struct Box", false, 4, 4, List.of(new Type.Field("low", INT, 0, 3)));

    /** One of each kind of member and type. */
    private static final Api API = new Api(
            List.of(
                    new Member.Function(
                            "f",
                            new Signature(
                                    Type.VOID,
                                    List.of(new Signature.Parameter("p", new Type.Pointer(INT, true, 64))),
                                    true),
                            new Member.Symbol("at_f", true),
                            "shim",
                            new Member.Symbol("free", false),
                            true),
                    new Member.Variable("v", new Type.Array(BOX, 2), new Member.Symbol("v", false), true),
                    new Member.Constant("C", new Type.Text("const char *"), "hi")),
            List.of(
                    BOX,
                    new Type.Callback("Op", new Signature(new Type.Dynamic("object"), List.of(), false)),
                    new Type.Sequence((Type.Scalar) INT, true, "int[:]"),
                    new Type.Pointer(new Type.Opaque("struct Box", 4, "Box"), false)),
            Map.of("g", "it is static"),
            List.of("libz.so.1"),
            true);

    /** The records that end in extras. */
    enum Part {
        FILE,
        MEMBER,
        PARAMETER,
        TYPE,
        FIELD
    }

    /** {@code end} writes the extras of each record. The aligned pointer has its own in format 2. */
    private static byte[] spelledOut(int format, BiConsumer<Encoder, Part> end) {
        Encoder out = new Encoder("nativeimport signatures " + format).number(3);
        end.accept(out.string("f").number('f').number('0'), Part.TYPE);
        out.number(1).string("p").number(format == 1 ? '^' : '*');
        end.accept(out.number('n').string("INTEGER").number(4).flag(true).string("int"), Part.TYPE);
        if (format == 1) {
            out.flag(true).number(64);
        } else {
            out.flag(true).number(1).number(1).bytes(new byte[] {64});
        }
        end.accept(out, Part.PARAMETER);
        out.flag(true)
                .string("at_f")
                .flag(true)
                .string("shim")
                .flag(true)
                .string("free")
                .flag(false);
        end.accept(out.flag(true), Part.MEMBER);

        out.string("v").number('v').number('[').number('{').number(1);
        end.accept(out.string("low").number('#').number(1).number(0).number(3), Part.FIELD);
        end.accept(out.string("Box").string("struct Box").flag(false).number(4).number(4), Part.TYPE);
        end.accept(out.number(2), Part.TYPE);
        end.accept(out.string("v").flag(false).flag(true), Part.MEMBER);

        end.accept(out.string("C").number('c').number('t').string("const char *"), Part.TYPE);
        end.accept(out.string("hi"), Part.MEMBER);

        out.number(4).number('#').number(3);
        end.accept(out.number('(').string("Op").number('d').string("object"), Part.TYPE);
        end.accept(out.number(0).flag(false), Part.TYPE);
        end.accept(out.number('q').number('#').number(1).flag(true).string("int[:]"), Part.TYPE);
        end.accept(out.number('*').number('o').string("struct Box").number(4).string("Box"), Part.TYPE);
        end.accept(out.flag(false), Part.TYPE);
        end.accept(out.table(API.leftOut()).strings(API.needs()).flag(true), Part.FILE);
        return out.finish();
    }

    private static byte[] withExtra(int number, Part where) {
        return spelledOut(2, (out, record) -> {
            if (record == where) {
                out.number(1).number(number).bytes(new byte[] {'#', 1, 2, 3});
            } else {
                out.number(0);
            }
        });
    }

    @Test
    void formatOneIsRead() throws IOException {
        assertThat(ApiReader.read(spelledOut(1, (_, _) -> {}))).isEqualTo(API);
    }

    @Test
    void formatOneIsWrittenWhereNoExtraIsNeeded() {
        Api api = new Api(List.of(), List.of(new Type.Pointer(Type.VOID, false)), Map.of(), List.of(), false);
        Encoder out = new Encoder("nativeimport signatures 1").number(0);
        out.number(1).number('*').number('0').flag(false);
        assertThat(ApiWriter.write(api))
                .isEqualTo(out.number(0).number(0).flag(false).finish());
    }

    @Test
    void aSequenceOfAnythingButNumbersIsFromALaterRelease() {
        Encoder out = new Encoder("nativeimport signatures 1").number(0).number(1);
        out.number('q').number('t').string("std::string").flag(false).string("std::vector<std::string>");
        assertThatThrownBy(() -> ApiReader.read(out.finish())).isInstanceOf(ApiReader.TooNewException.class);
    }

    @Test
    void formatTwoIsWrittenAndRead() throws IOException {
        byte[] bytes = spelledOut(2, (out, _) -> out.number(0));
        assertThat(ApiWriter.write(API)).isEqualTo(bytes);
        assertThat(ApiReader.read(bytes)).isEqualTo(API);
    }

    @ParameterizedTest
    @EnumSource
    void anUnknownExtraIsPassedOverIfItIsEven(Part where) throws IOException {
        assertThat(ApiReader.read(withExtra(1000, where))).isEqualTo(API);
    }

    @ParameterizedTest
    @EnumSource
    void anUnknownExtraIsRefusedIfItIsOdd(Part where) {
        assertThatThrownBy(() -> ApiReader.read(withExtra(1001, where)))
                .isInstanceOf(ApiReader.TooNewException.class)
                .hasMessageContaining("1001");
    }

    @Test
    void typedIsAnOddExtraOfTheFileAndNewcomersAreAnEvenOne() throws IOException {
        Api api = new Api(List.of(), List.of(), Map.of(), List.of(), false, Api.Newcomers.NONE, true)
                .plus(
                        List.of(new Member.Constant("L", new Type.LongDouble(true, "long double"), "")),
                        List.of(new Type.Raw("__int128", 16, "too wide"), new Type.Opaque("struct db", 0, "db")));
        Encoder newcomers = new Encoder().number(1);
        newcomers
                .string("L")
                .number('c')
                .number('x')
                .flag(true)
                .string("long double")
                .number(0)
                .string("")
                .number(0);
        newcomers
                .number(2)
                .number('r')
                .string("__int128")
                .number(16)
                .string("too wide")
                .number(0);
        newcomers.number('o').string("struct db").number(0).string("db").number(0);
        Encoder out = new Encoder("nativeimport signatures 2")
                .number(0)
                .number(0)
                .number(0)
                .number(0)
                .flag(false);
        byte[] bytes = out.number(2)
                .number(3)
                .bytes(new byte[0])
                .number(8)
                .bytes(newcomers.bytes())
                .finish();
        assertThat(ApiWriter.write(api)).isEqualTo(bytes);
        assertThat(ApiReader.read(bytes)).isEqualTo(api);
    }
}
