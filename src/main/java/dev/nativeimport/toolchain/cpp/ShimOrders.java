package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.Provenance;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns calls into members of a library, each with a shim of its own. */
final class ShimOrders {
    final BoundTypes types;

    /** The classes whose objects some shim takes or gives as shared ones. */
    final Set<BoundClass> shared = new HashSet<>();

    final Map<String, Provenance> provenances = new HashMap<>();

    private final Library library;
    private final Workshop workshop;

    ShimOrders(BoundTypes types, Library library, Workshop workshop) {
        this.types = types;
        this.library = library;
        this.workshop = workshop;
    }

    CallShim write(Call call) throws Unfit {
        return new CallShim(call, types, shared, null);
    }

    Member.Function order(int unit, Call call, List<String> names) throws Unfit {
        return order(unit, call, write(call), names);
    }

    /** {@code names} are those that settings know it by. */
    Member.Function order(int unit, Call call, CallShim shim, List<String> names) throws Unfit {
        boolean givesPointer = call.result().form() == CppType.Form.POINTER;
        provenances.put(shim.definition.symbol(), new Provenance(names, givesPointer));
        return order(unit, call.name(), shim);
    }

    Member.Function order(int unit, String name, CallShim shim) throws Unfit {
        return order(unit, name, shim.signature, shim.definition);
    }

    Member.Function order(int unit, String name, Signature signature, Definition shim) throws Unfit {
        boolean brief = workshop.request(unit, shim) instanceof Symbol symbol && library.isBrief(symbol);
        return new Member.Function(
                name, signature, new Member.Symbol(shim.symbol(), false), shim.symbol(), null, brief);
    }

    /** Returns the variable of a question, or null if it is yet to be answered. */
    @Nullable
    Symbol ask(Definition question) throws Unfit {
        return workshop.request(0, question);
    }
}
