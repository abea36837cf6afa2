package dev.nativeimport.support;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.files.Folders;
import dev.nativeimport.support.Transcript.Line;
import dev.nativeimport.support.Transcript.Verb;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a step of a story gave. The result of a call is its value or what it threw. */
record Outcome(int status, String out, String err, Object result) {
    /** Fails at the first line that is not met. Unless a story says so, a step succeeds and keeps off standard error. */
    void check(Line step, Transcript story) {
        for (Line line : step.expectations()) {
            if (!meets(line, step)) {
                String expected = step.expectations(line.verb()).stream()
                        .map(each -> each.verb().word + " " + each.text())
                        .collect(joining("\n"));
                throw story.failure(line.number(), "expected\n" + expected + "\nbut got" + this, cause());
            }
        }
        boolean failed = (status != 0 && step.expectations(Verb.EXITS).isEmpty())
                || (cause() != null && step.expectations(Verb.RESULT).isEmpty());
        boolean noisy = !err.isEmpty()
                && step.expectations(Verb.ERR).isEmpty()
                && step.expectations(Verb.STDERR).isEmpty();
        if (failed || noisy) {
            throw story.failure(step.number(), "expected a quiet success, but got" + this, cause());
        }
    }

    private boolean meets(Line line, Line step) {
        return switch (line.verb()) {
            case EXITS -> line.text().equals(String.valueOf(status));
            case OUT -> fits(out, whole(step, Verb.OUT));
            case ERR -> fits(err, whole(step, Verb.ERR));
            case STDOUT -> holds(out, line.words());
            case STDERR -> holds(err, line.words());
            default ->
                cause() == null
                        ? !line.text().startsWith("throws ") && fits(literal(result), line.text())
                        : line.text().startsWith("throws ")
                                && threw(line.text()
                                        .substring("throws ".length())
                                        .split(": ", 2));
        };
    }

    private boolean threw(String[] typeAndMessage) {
        return Stream.<Class<?>>iterate(result.getClass(), type -> type != null, Class::getSuperclass)
                        .anyMatch(type -> type.getSimpleName().equals(typeAndMessage[0]))
                && (typeAndMessage.length == 1 || fits(String.valueOf(cause().getMessage()), typeAndMessage[1]));
    }

    private Throwable cause() {
        return result instanceof Throwable thrown ? thrown : null;
    }

    private static String whole(Line step, Verb stream) {
        return step.expectations(stream).stream().map(Line::text).collect(joining("\n"));
    }

    private static boolean fits(String actual, String expected) {
        return Folders.slashed(actual)
                .matches(Stream.of(Folders.slashed(expected).split("\\.\\.\\.", -1))
                        .map(Pattern::quote)
                        .collect(joining(".*", "(?s)", "")));
    }

    private static boolean holds(String printed, List<String> words) {
        String actual = Folders.slashed(printed);
        return words.stream().skip(1).map(Folders::slashed).allMatch(text -> switch (words.getFirst()) {
            case "has" -> actual.contains(text);
            case "once" -> actual.contains(text) && actual.indexOf(text) == actual.lastIndexOf(text);
            default -> !actual.contains(text);
        });
    }

    /** Writes a value so that its type shows: {@code 4}, {@code 4L}, {@code 4.0} and {@code "4"} differ. */
    private static String literal(Object value) {
        return switch (value) {
            case null -> "null";
            case String text -> '"' + text.replace("\"", "\\\"").replace("\0", "\\0") + '"';
            case Long number -> number + "L";
            case Float number -> number + "f";
            case Byte number -> "(byte) " + number;
            case Short number -> "(short) " + number;
            case List<?> list -> list.stream().map(Outcome::literal).collect(joining(", ", "[", "]"));
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .map(entry -> literal(entry.getKey()) + ": " + literal(entry.getValue()))
                        .collect(joining(", ", "{", "}"));
            case Object array
            when array.getClass().isArray() ->
                IntStream.range(0, Array.getLength(array))
                        .mapToObj(i -> String.valueOf(Array.get(array, i)))
                        .collect(joining(", ", array.getClass().getSimpleName() + " {", "}"));
            default -> value.toString();
        };
    }

    @Override
    public String toString() {
        return (result == null ? "" : "\n==> " + (cause() == null ? literal(result) : "throws " + result)) + "\nexits "
                + status + "\n[stdout]\n" + out + "\n[stderr]\n" + err;
    }
}
