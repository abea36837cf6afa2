package dev.nativeimport.toolchain;

import dev.nativeimport.abi.model.Length;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a {@link Length} that is written as in C. Between numbers it also takes {@code -}, {@code /} and {@code <<}, as
 * macros have them, while all values are those of an {@code int} that is not negative, so that no type of C matters.
 */
public final class LengthText {
    private static final Pattern TOKEN = Pattern.compile("[\\w$\\P{ASCII}]+|< ?<|\\S");
    private static final Pattern NUMBER = Pattern.compile("(?i)(?:0x(\\p{XDigit}+)|(0[0-7]*)|([1-9]\\d*))[ul]{0,3}");
    private static final List<List<String>> LOOSEST_FIRST =
            List.of(List.of("<<"), List.of("+", "-"), List.of("*", "/"));

    /** Keeps the check of a length within the arguments that a method handle can have. */
    private static final int MOST_TOKENS = 200;

    private static final String FORM = "it is no sum or product of parameters and whole numbers";

    private final Deque<String> tokens = new ArrayDeque<>();
    private final Function<String, Length> names;

    /** The text is no length. The message says why, as a clause. */
    public static final class Unreadable extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Unreadable(String reason) {
            super(reason, null, false, false);
        }
    }

    private LengthText(String text, Function<String, Length> names) {
        this.names = names;
        TOKEN.matcher(text).results().map(MatchResult::group).forEach(token -> tokens.add(token.replace(" ", "")));
    }

    /** Returns the length, or throws {@link Unreadable}, as {@code names} does for a name that it does not know. */
    public static Length read(String text, Function<String, Length> names) {
        LengthText reader = new LengthText(text, names);
        if (reader.tokens.size() > MOST_TOKENS) {
            throw new Unreadable("it is too long");
        }
        Length length = reader.operation(0);
        if (!reader.tokens.isEmpty()) {
            throw new Unreadable(FORM);
        }
        return length;
    }

    /** Returns the value of a parameter as a length, or throws {@link Unreadable} if it is no integer. */
    public static Length argument(Signature signature, int index) {
        if (index < signature.parameters().size()
                && signature.parameters().get(index).type() instanceof Type.Scalar scalar
                && scalar.kind() != Type.Scalar.Kind.FLOAT
                && scalar.kind() != Type.Scalar.Kind.BOOL) {
            return new Length.Argument(index);
        }
        throw new Unreadable(
                (index < signature.parameters().size() ? signature.labels().get(index) : "what it names")
                        + " is no integer");
    }

    private Length operation(int level) {
        if (level == LOOSEST_FIRST.size()) {
            return operand();
        }
        Length length = operation(level + 1);
        while (!tokens.isEmpty() && LOOSEST_FIRST.get(level).contains(tokens.element())) {
            length = combine(length, tokens.remove(), operation(level + 1));
        }
        return length;
    }

    private static Length combine(Length left, String operator, Length right) {
        if (left instanceof Length.Fixed(long a)
                && right instanceof Length.Fixed(long b)
                && Math.max(a, b) <= Integer.MAX_VALUE) {
            long value = switch (operator) {
                case "+" -> a + b;
                case "-" -> a - b;
                case "*" -> a * b;
                case "/" -> b == 0 ? -1 : a / b;
                default -> b < Integer.SIZE ? a << b : -1;
            };
            if (value >= 0 && value <= Integer.MAX_VALUE) {
                return new Length.Fixed(value);
            }
        }
        if (!operator.equals("+") && !operator.equals("*")) {
            throw new Unreadable(FORM);
        }
        return new Length.Pair(left, operator.equals("*"), right);
    }

    private Length operand() {
        String token = tokens.isEmpty() ? ")" : tokens.remove();
        if (token.equals("(")) {
            Length inner = operation(0);
            if (")".equals(tokens.poll())) {
                return inner;
            }
        } else if (NUMBER.matcher(token) instanceof Matcher number && number.matches()) {
            int group = number.group(1) != null ? 1 : number.group(2) != null ? 2 : 3;
            BigInteger value = new BigInteger(number.group(group), group == 1 ? 16 : group == 2 ? 8 : 10);
            if (value.bitLength() < Long.SIZE) {
                return new Length.Fixed(value.longValue());
            }
        } else if (Character.isJavaIdentifierStart(token.codePointAt(0))) {
            return names.apply(token);
        }
        throw new Unreadable(FORM);
    }
}
