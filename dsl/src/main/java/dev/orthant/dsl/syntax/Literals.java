package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.ListParameter;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Converts the tokens of literals and names to their values. */
public final class Literals {
    private static final int HEX_DIGITS = 4;

    private Literals() {}

    /** The name in a word, in backticks or after {@code $}. */
    public static String name(Token token) {
        String text = token.getText().substring(token.getType() == OrthantLexer.PARAMETER ? 1 : 0);
        return text.startsWith("`") ? text.substring(1, text.length() - 1).replace("``", "`") : text;
    }

    public static boolean isNumber(Token token) {
        int type = token.getType();
        return type == OrthantLexer.INTEGER || type == OrthantLexer.DECIMAL || type == OrthantLexer.DOUBLE;
    }

    /** The sign is read with the digits, or else {@link Long#MIN_VALUE} could not be written. */
    public static @Nullable Object value(Token token, boolean negative) {
        String text = (negative ? "-" : "") + token.getText();
        return switch (token.getType()) {
            case OrthantLexer.INTEGER -> integer(text);
            case OrthantLexer.DECIMAL -> decimal(text);
            case OrthantLexer.DOUBLE -> real(text);
            case OrthantLexer.TEXT -> unescaped(text.substring(1, text.length() - 1));
            case OrthantLexer.MOMENT -> moment(text.substring(1));
            default -> text.equals("null") ? null : Boolean.valueOf(text);
        };
    }

    /** The value of a text that is one literal and no more, or else the text itself. */
    public static @Nullable Object valueOrText(String text) {
        boolean negative = text.startsWith("-");
        String unsigned = text.substring(negative ? 1 : 0);
        try {
            Token token = new ScriptText("", unsigned).tokens(0).get(0);
            return isLiteral(token, negative) && token.getText().equals(unsigned) ? value(token, negative) : text;
        } catch (OrthantException noLiteral) {
            return text;
        }
    }

    /** A text in brackets, such as {@code ("a", -1)}, as a list parameter. */
    public static Optional<ListParameter> list(String text) {
        boolean bracketed = text.strip().startsWith("(") && text.strip().endsWith(")");
        return bracketed ? Optional.of(new ListParameter(values(text), Optional.of(text))) : Optional.empty();
    }

    private static Optional<List<@Nullable Object>> values(String bracketed) {
        try {
            List<Token> tokens = new ScriptText("", bracketed).tokens(0);
            // The closing bracket comes before the token for the end of the text.
            int end = tokens.size() - 2;
            List<@Nullable Object> values = new ArrayList<>();
            for (int index = 1; index < end; index += 2) {
                boolean negative = Keywords.of(tokens.get(index)).equals("-");
                index += negative ? 1 : 0;
                if (!isLiteral(tokens.get(index), negative)
                        || (index + 1 < end
                                && !Keywords.of(tokens.get(index + 1)).equals(","))) {
                    return Optional.empty();
                }
                values.add(value(tokens.get(index), negative));
            }
            return Optional.of(values)
                    .filter(unused -> Keywords.of(tokens.get(end)).equals(")"));
        } catch (OrthantException noLiteral) {
            return Optional.empty();
        }
    }

    private static boolean isLiteral(Token token, boolean negative) {
        boolean other = token.getType() == OrthantLexer.TEXT
                || token.getType() == OrthantLexer.MOMENT
                || List.of("true", "false", "null").contains(Keywords.of(token));
        return isNumber(token) || (other && !negative);
    }

    private static Long integer(String text) {
        try {
            return Long.valueOf(text);
        } catch (NumberFormatException overflow) {
            throw ErrorCode.INVALID_LITERAL.error(
                    "Integer overflow: this number does not fit in 64 bits.",
                    "End it with .0 for a decimal, or with e0 for a double.");
        }
    }

    private static BigDecimal decimal(String text) {
        // Counted on the text, since BigDecimal takes quadratic time to read a very long one.
        int first = 0;
        while (text.charAt(first) == '-' || text.charAt(first) == '0') {
            first++;
        }
        if (text.length() - first - 1 > Type.MAX_PRECISION) {
            throw ErrorCode.INVALID_LITERAL.error(
                    "Decimal overflow: this number has more than 38 digits.",
                    "Round it, or end it with e0 for a double.");
        }
        return new BigDecimal(text.startsWith("-") ? "-" + text.substring(first) : text.substring(first));
    }

    private static Double real(String text) {
        double value = Double.parseDouble(text);
        if (Double.isInfinite(value)) {
            throw ErrorCode.INVALID_LITERAL.error(
                    "This number is too large for a double, whose greatest is about 1.8e308.");
        }
        return value + 0.0;
    }

    private static @Nullable Object moment(String text) {
        try {
            return Values.fromJava(text.contains("T") ? LocalDateTime.parse(text) : LocalDate.parse(text));
        } catch (DateTimeException error) {
            boolean time = text.contains("T");
            throw ErrorCode.INVALID_LITERAL.error(
                    "There is no " + (time ? "timestamp " : "date ") + text + ".",
                    "Write a real one like @1995-01-31" + (time ? "T08:30:00." : ": year, month, day."));
        }
    }

    private static String unescaped(String body) {
        StringBuilder result = new StringBuilder(body.length());
        int index = 0;
        while (index < body.length()) {
            char next = body.charAt(index++);
            if (next != '\\') {
                // A line break in a text is one line feed, however the script's editor ends lines.
                boolean lineEnd = next == '\r' && body.startsWith("\n", index);
                result.append(lineEnd ? "" : String.valueOf(next));
            } else if (body.charAt(index) == 'u' && isHex(body, index + 1)) {
                result.append((char) HexFormat.fromHexDigits(body, index + 1, index + 1 + HEX_DIGITS));
                index += 1 + HEX_DIGITS;
            } else {
                result.append(escape(body.codePointAt(index++)));
            }
        }
        if (result.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            throw ErrorCode.INVALID_LITERAL.error("This text has half of a surrogate pair, which is no character.");
        }
        return result.toString();
    }

    private static boolean isHex(String body, int from) {
        return from + HEX_DIGITS <= body.length()
                && body.substring(from, from + HEX_DIGITS).chars().allMatch(HexFormat::isHexDigit);
    }

    private static char escape(int letter) {
        return switch (letter) {
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case '\\', '"', '\'' -> (char) letter;
            default ->
                throw ErrorCode.INVALID_LITERAL.error(
                        "There is no escape \\" + Spelling.escaped(Character.toString(letter)) + ".",
                        "For a backslash write \\\\. The other escapes are \\n, \\r, \\t, \\\", \\' and \\u with"
                                + " four hexadecimal digits.");
        };
    }
}
