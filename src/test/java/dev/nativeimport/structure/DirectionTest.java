package dev.nativeimport.structure;

import static dev.nativeimport.structure.CompiledCode.PRODUCT;
import static dev.nativeimport.structure.CompiledCode.packageOf;
import static dev.nativeimport.structure.CompiledCode.reach;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The code goes one way. */
class DirectionTest {
    /** Each is the whole of a group of classes that lead to one another, with the reason why they may. */
    private static final Map<String, String> CYCLES = Map.of(
            "abi: Hold Instance",
            "an object asks its hold, which is given the object so that it need not keep it",
            "marshal: Arrival Enums Home Identity Interior Kept Lambdas Loans Mirror ObjectCall Operations PackedIn PackedOut Results Tenure Visits",
            "a call on an object passes values, and a value may be an object or a lambda that calls back",
            "abi.model: Signature Type",
            "a function pointer has a signature, and that has types",
            "cache: Attempts Cache Draft Recipe Turn",
            "a recipe builds its steps through the cache that runs it",
            "debuginfo: Die Dwarf LineTable Unit",
            "an entry refers to entries in other units",
            "debuginfo: Alignments StructNames Structs Types",
            "a struct has types, and a type may be a struct",
            "marshal: Cells Collectable Copies Downcall Errno Frame FunctionPointer Keeper Lender LongDoubles ObjectArrays"
                    + " Promotion PtrClass Records Region Replies SoleLambda SpareReplies Storage StructBytes Stub Uncopied Upcalls Values Variadic",
            "a call converts values, and a value may be a callback or a function pointer, which is a call");

    /** Returns the floors in the table of docs/architecture.md. */
    private static Map<String, Integer> floors() throws IOException {
        Map<String, Integer> floors = new HashMap<>();
        Pattern.compile("(?m)^\\| (\\d+) \\| `([a-z.]+)` \\|")
                .matcher(Files.readString(Run.CHECKOUT.resolve("docs/architecture.md")))
                .results()
                .forEach(row -> floors.put(row.group(2), Integer.parseInt(row.group(1))));
        return floors;
    }

    @Test
    void aPackageUsesOnlyFloorsBelowItsOwn() throws IOException {
        Map<String, Integer> floors = floors();
        assertThat(PRODUCT.uses.keySet().stream().map(CompiledCode::packageOf).distinct())
                .containsExactlyInAnyOrderElementsOf(floors.keySet());
        PRODUCT.uses.forEach((user, used) -> assertThat(used)
                .as("what " + user + " uses of its own floor or a higher one")
                .filteredOn(other -> !packageOf(other).equals(packageOf(user))
                        && floors.get(packageOf(other)) >= floors.get(packageOf(user)))
                .isEmpty());
    }

    @Test
    void everyPackageSaysItsJob() throws IOException {
        assertThat(floors().keySet())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(Run.CHECKOUT
                                .resolve("src/main/java/dev/nativeimport")
                                .resolve(name.replace("dev.nativeimport", "").replace('.', '/'))
                                .resolve("package-info.java"))
                        .exists());
    }

    @Test
    void classesLeadToOneAnotherOnlyWhereThereIsAReason() {
        // A sealed type must name its alternatives, so they count as one with it.
        Map<String, Set<String>> graph = new TreeMap<>();
        PRODUCT.uses.forEach((user, used) -> used.stream()
                .map(other -> sealedRoot(other))
                .filter(other -> !other.equals(sealedRoot(user)))
                .forEach(graph.computeIfAbsent(sealedRoot(user), _ -> new TreeSet<>())::add));
        Map<String, Set<String>> reached = new HashMap<>();
        graph.keySet().forEach(name -> reached.put(name, reach(name, graph)));

        assertThat(graph.keySet().stream()
                        .filter(name -> reached.get(name).contains(name))
                        .map(name -> reached.get(name).stream()
                                .filter(other ->
                                        reached.getOrDefault(other, Set.of()).contains(name))
                                .map(DirectionTest::simpleName)
                                .collect(joining(" ", packageOf(name) + ": ", "")))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(CYCLES.keySet());
    }

    private static String sealedRoot(String name) {
        return PRODUCT.sealedBy.get(name) instanceof String above ? sealedRoot(above) : name;
    }

    @Test
    void whatChecksFreshnessCannotReachACompiler() {
        List<String> judges = PRODUCT.interfaces.keySet().stream()
                .filter(name -> PRODUCT.interfaces.get(name).contains("inputs.Judge"))
                .toList();
        assertThat(judges).contains("builder.Order", "javac.JavaFacts");
        assertThat(reach("javac.JavaClasses", PRODUCT.uses)).contains("builder.Builder", "javac.Javac");
        judges.forEach(judge -> assertThat(reach(judge, PRODUCT.uses))
                .as("what " + judge + " leads to")
                .doesNotContain("builder.Builder", "toolchain.Toolchain", "javac.Javac"));
    }

    @Test
    void twoClassesShareANameOnlyAsCounterpartsInTwoLanguages() {
        assertThat(PRODUCT.uses.keySet().stream()
                        .collect(groupingBy(DirectionTest::simpleName))
                        .values())
                .filteredOn(namesakes -> namesakes.size() > 1)
                .allSatisfy(namesakes -> assertThat(namesakes.stream().map(DirectionTest::language))
                        .as(namesakes.toString())
                        .doesNotHaveDuplicates()
                        .doesNotContain(""));
    }

    private static String simpleName(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private static String language(String name) {
        return name.startsWith("toolchain.") && name.split("\\.", -1).length == 3
                ? name.split("\\.", -1)[1].replaceFirst("^(cc|ctext)$", "c")
                : "";
    }
}
