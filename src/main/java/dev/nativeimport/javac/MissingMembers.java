package dev.nativeimport.javac;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.resolve.Artifact;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says why the modules of a program lack what javac has sought in them. */
record MissingMembers(Collection<Artifact> modules) {
    /** Returns lines to add to javac's diagnostics. */
    String explain(String diagnostics) {
        return missingMembers(diagnostics) + missingOfClasses(diagnostics) + takenForFields(diagnostics);
    }

    private String takenForFields(String diagnostics) {
        return Pattern.compile("symbol: +variable (\\S+)\\s+location: class (\\S+)")
                .matcher(diagnostics)
                .results()
                .flatMap(match -> named(match.group(2))
                        .filter(module -> module.api().members().stream()
                                .anyMatch(member -> member.name().equals(match.group(1))))
                        .map(module -> "\n" + module.name() + "." + match.group(1)
                                + " is a method, as a module's constants and globals are: write " + match.group(1)
                                + "()."))
                .distinct()
                .collect(joining());
    }

    private Stream<Artifact> named(String simpleName) {
        return modules.stream().filter(module -> ("." + module.name()).endsWith("." + simpleName));
    }

    /** Gives the reasons against the methods and constructors of native classes that javac has sought in vain. */
    private String missingOfClasses(String diagnostics) {
        Stream<String> methods = Pattern.compile("symbol: +method (\\S+?)\\(.*\\s+location: .*?([\\w$]+)\\R")
                .matcher(diagnostics)
                .results()
                .map(match -> match.group(2) + "::" + match.group(1));
        Stream<String> constructors = Pattern.compile("constructor (?:found for )?([\\w$]+)")
                .matcher(diagnostics)
                .results()
                .map(match -> match.group(1) + "::" + match.group(1));
        return Stream.concat(methods, constructors)
                .distinct()
                .flatMap(member -> modules.stream()
                        .flatMap(module -> module.api().leftOut().entrySet().stream())
                        .filter(entry -> ("::" + entry.getKey() + "(").contains("::" + member + "(")))
                .map(entry -> "\n" + entry.getKey() + " is left out: " + entry.getValue() + ".")
                .collect(joining());
    }

    /** To javac, a function that was left out is just an unknown symbol. */
    private String missingMembers(String diagnostics) {
        return Pattern.compile("symbol: +method (\\S+?)\\(.*\\s+location: class (\\S+)")
                .matcher(diagnostics)
                .results()
                .flatMap(match -> named(match.group(2))
                        .map(module -> "\n" + module.name()
                                + (module.api().reasonLeftOut(match.group(1)) instanceof String reason
                                        ? "." + match.group(1) + " is left out: " + reason + "."
                                        : " has no " + match.group(1) + ". `nativeimport inspect " + module.name()
                                                + "` lists what it has; static functions are never among them.")))
                .distinct()
                .collect(joining());
    }
}
