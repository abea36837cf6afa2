package dev.nativeimport.builder;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Contract;
import dev.nativeimport.abi.model.Length;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.project.ProjectFile;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.LengthText;
import dev.nativeimport.toolchain.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Applies the setting {@code lengths} to what was built. */
final class Lengths {
    private final FunctionNames naming;
    private Api api;
    private final Log log;
    private final String module;

    /** One entry of the table, and where it was written. */
    private record Given(String function, String parameter, String length, String where) {
        /** A project's table serves many modules, and may well mean another's function. */
        boolean mayBeForAnother() {
            return where.contains(ProjectFile.NAME);
        }
    }

    private Lengths(Api api, FunctionNames naming, Log log, String module) {
        this.naming = naming;
        this.api = api;
        this.log = log;
        this.module = module;
    }

    static Api apply(Api api, FunctionNames naming, Config config, Log log, String module) {
        Map<String, Given> strongest = new TreeMap<>();
        for (Assignment set : config.effective(Key.LENGTHS)) {
            set.table().forEach((name, length) -> {
                String[] parts = name.split("\\.", -1);
                strongest.put(name, new Given(parts[0], parts[1], length.toString(), set.origin()));
            });
        }
        Lengths lengths = new Lengths(api, naming, log, module);
        strongest.values().forEach(lengths::apply);
        return lengths.api;
    }

    /** An entry is for each overload that it fits. */
    private void apply(Given given) {
        List<Member.Function> fitting = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        api = naming.map(api, (names, function) -> {
            try {
                if (names.has(given.function)) {
                    fitting.add(function.through(function.shim(), bounded(function.signature(), given)));
                    return fitting.getLast();
                }
            } catch (LengthText.Unreadable e) {
                problems.add(given.where + ": lengths cannot give " + given.parameter + " the bound \""
                        + given.length + "\" in " + function.declaration() + ": " + e.getMessage()
                        + ". Give a pointer parameter a sum or product of integer parameters and numbers,"
                        + " such as \"rows * columns + 1\". If none says it, take the entry out: an overrun"
                        + " is still caught after the call.");
            }
            return function;
        });
        if (!fitting.isEmpty()) {
            return;
        }
        if (problems.isEmpty()) {
            warnOfNoFunction(given);
        } else if (given.mayBeForAnother()) {
            log.warn(problems.getFirst() + " " + module + " goes without this bound.");
        } else {
            throw new ConfigException(problems.getFirst());
        }
    }

    private void warnOfNoFunction(Given given) {
        if (!given.mayBeForAnother() && !api.leftOut().containsKey(given.function)) {
            List<String> functions =
                    naming.in(api).map(FunctionNames.Names::own).toList();
            log.warn(given.where + ": lengths names " + given.function + ", and " + module + " has no such function."
                    + Spelling.hint(given.function, functions));
        }
    }

    /** The setting takes the place of the source's bounds, so that it can correct a header that is wrong. */
    private static Signature bounded(Signature signature, Given given) {
        int index = position(signature, given.parameter);
        Signature.Parameter parameter = signature.parameters().get(index);
        if (!(parameter.type() instanceof Type.Pointer pointer)) {
            throw new LengthText.Unreadable(given.parameter + " is no pointer to data");
        }
        if (pointer.elementSize() == 0) {
            throw new LengthText.Unreadable("the size of " + pointer.target().spelling() + " is not known");
        }
        Length length =
                LengthText.read(given.length, name -> LengthText.argument(signature, position(signature, name)));
        return signature.withContract(
                index,
                new Contract(
                        parameter.contract().nonNull(),
                        List.of(new Contract.Bound(length, pointer.elementSize())),
                        List.of()));
    }

    private static int position(Signature signature, String name) {
        int index = signature.labels().indexOf(name);
        if (index < 0) {
            throw new LengthText.Unreadable("it has no parameter " + name);
        }
        return index;
    }
}
