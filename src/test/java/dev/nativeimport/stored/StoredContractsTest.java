package dev.nativeimport.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Contract;
import dev.nativeimport.abi.model.Length;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Encoder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The bytes here are spelled out from docs/stored.md. */
class StoredContractsTest {
    private static Api with(Contract contract) {
        Signature.Parameter parameter = new Signature.Parameter("p", new Type.Pointer(Type.VOID, false), contract);
        Member function = new Member.Function(
                "f", new Signature(Type.VOID, List.of(parameter), false), new Member.Symbol("f", false));
        return new Api(List.of(function), List.of(), Map.of(), List.of(), false);
    }

    @Test
    void aContractIsThreeEvenExtrasOfItsParameter() throws IOException {
        Length sum = new Length.Pair(new Length.Argument(1), false, new Length.Fixed(3));
        Length product = new Length.Pair(sum, true, new Length.Argument(2));
        Api api = with(new Contract(true, List.of(new Contract.Bound(product, 8)), List.of("[x]")));

        Encoder out = new Encoder("nativeimport signatures 2").number(1);
        out.string("f").number('f').number('0').number(0).number(1);
        out.string("p").number('*').number('#').number(0).flag(false).number(0);
        out.number(3).number(2).bytes(new byte[0]);
        out.number(4).bytes(new byte[] {1, 8, '*', '+', 'p', 1, 'n', 3, 'p', 2});
        out.number(6).bytes(new byte[] {1, 3, '[', 'x', ']'});
        out.flag(false)
                .string("f")
                .flag(false)
                .string("")
                .flag(false)
                .flag(false)
                .number(0);
        byte[] bytes = out.number(0).number(0).number(0).flag(false).number(0).finish();

        assertThat(ApiWriter.write(api)).isEqualTo(bytes);
        assertThat(ApiReader.read(bytes)).isEqualTo(api);
    }

    @Test
    void withNoContractTheFormatIsTheFirst() {
        assertThat(ApiFormat.isFirst(ApiWriter.write(with(Contract.NONE)))).isTrue();
    }
}
