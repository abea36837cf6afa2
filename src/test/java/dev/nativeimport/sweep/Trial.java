package dev.nativeimport.sweep;

import dev.nativeimport.Importer;
import dev.nativeimport.NativeImport;
import dev.nativeimport.NativeModule;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.config.Settings;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.resolve.Resolver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;

/** Imports one item, and puts it before each judge. */
final class Trial {
    static final String REFUSED = "modules refused by the name of a flag";

    private final Item item;
    private final Subject subject;
    private final Verdict verdict = new Verdict();

    private interface Step {
        void run() throws Exception;
    }

    private Trial(Item item) {
        this.item = item;
        this.subject = item.subject();
    }

    static Verdict of(Item item) throws IOException {
        item.write();
        Trial trial = new Trial(item);
        Settings settings = Settings.builder()
                .path(item.root())
                .cacheDir(Resources.OUTPUT.resolve("cache"))
                .set("compile_java", true)
                .build();
        try (Importer importer = NativeImport.install(settings)) {
            trial.passes("it does not import", () -> trial.run(importer));
        }
        return trial.verdict;
    }

    private void run(Importer importer) throws Exception {
        String name = subject.className();
        Compiler compiler = new Compiler(item);
        NativeModule module;
        try {
            module = importer.load(name);
        } catch (NativeImportException e) {
            refused(e, compiler);
            return;
        }
        verdict.count(Verdict.IMPORTED, 1);
        Api api = Resolver.resolve(Installation.newestOver(null).lookUp(name), List.of())
                .api();
        verdict.count("names bound", api.members().size() + api.types().size());
        verdict.count("names left out", api.leftOut().size());
        Reasons.checkSettled(api, verdict);

        ClassLoader loader = importer.classLoader();
        boolean compiles = passes("its Java does not compile", () -> loader.loadClass(name));
        if (compiles && subject.origin() instanceof Subject.TestModule) {
            passes("a call fails", () -> call(loader.loadClass(name + "Calls"), module));
        }
        if (!subject.isPlain()) {
            verdict.skip("names and layouts of a template, or of Rust or Cython");
            return;
        }
        passes("a judge could not run", () -> {
            Declarations declared = Declarations.of(compiler, api.leftOut().keySet());
            Accounts accounts = new Accounts(api, declared);
            accounts.check(item, verdict);
            accounts.checkTypes(item, verdict);
            new Reasons(accounts, declared, compiler, verdict).check();
            if (compiles) {
                Witness witness = new Witness(declared);
                Layouts layouts = new Layouts(api, declared, witness, verdict);
                Constants constants = new Constants(api, declared, witness, verdict);
                witness.testify(compiler);
                passes("a LAYOUT fails", () -> layouts.check(loader.loadClass(name)));
                passes("a Ptr fails", () -> Pointers.check(loader.loadClass(name), verdict));
                passes("a constant fails", () -> constants.check(loader.loadClass(name)));
            }
        });
    }

    private void refused(NativeImportException e, Compiler compiler) {
        // A failed command's text has every flag in it, so only our own words count.
        String ours = e instanceof BuildException build ? build.summary() : e.getMessage();
        if (item.flags().way() == FlagSet.Way.REFUSABLE) {
            if (ours.contains(item.flags().compile().getFirst())) {
                verdict.count(REFUSED, 1);
            } else {
                verdict.fail("the error does not name the flag", e.getMessage());
            }
        } else if (compiler.rejectsModule()) {
            verdict.skip(
                    subject.origin() instanceof Subject.Header
                            ? "a header that the compiler alone rejects"
                            : "a module that the compiler alone rejects under the flags");
        } else {
            verdict.fail("it does not import", e.getMessage());
        }
    }

    private void call(Class<?> calls, NativeModule module) throws ReflectiveOperationException {
        Constructor<?> constructor = calls.getDeclaredConstructor();
        Method main = calls.getDeclaredMethod("main");
        constructor.setAccessible(true);
        main.setAccessible(true);
        main.invoke(constructor.newInstance());
        if (item.added()) {
            Expectations.expect(module.call("SWEEP_ADDED"), 41);
            Expectations.expect(module.call("sweep_added"), 42);
        }
        verdict.count("modules called", 1);
    }

    private boolean passes(String kind, Step step) {
        try {
            step.run();
            return true;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            StringWriter trace = new StringWriter();
            (e instanceof InvocationTargetException ? e.getCause() : e).printStackTrace(new PrintWriter(trace));
            verdict.fail(kind, trace.toString());
            return false;
        }
    }
}
