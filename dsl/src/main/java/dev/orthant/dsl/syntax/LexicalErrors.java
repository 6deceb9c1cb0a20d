package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.OrthantException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/** Explains quotes that are not closed, and signs that the language does not have. */
final class LexicalErrors {
    private static final Set<String> QUOTES = Set.of("\"", "'", "`");

    private LexicalErrors() {}

    static Optional<OrthantException> explain(ErrorContext spot) {
        return dashes(spot).or(() -> unclosedQuote(spot)).or(() -> badToken(spot));
    }

    /** With no space after it, {@code --} is two minus signs, and the comment's words fail a little later. */
    private static Optional<OrthantException> dashes(ErrorContext spot) {
        for (int offset = 0; offset >= -3; offset--) {
            Token first = spot.token(offset);
            Token second = spot.token(offset + 1);
            if (Keywords.of(first).equals("-") && Keywords.of(second).equals("-") && touch(first, second)) {
                return Optional.of(spot.error(offset, comment("--")));
            }
        }
        return Optional.empty();
    }

    /** A quote that is left open pairs with the next one, so the error shows later than it is. */
    private static Optional<OrthantException> unclosedQuote(ErrorContext spot) {
        Token failed = spot.token(0);
        Optional<Token> odd =
                spot.tokens.stream().filter(LexicalErrors::isLoneQuote).findFirst();
        for (Token token : spot.tokens.subList(0, spot.index)) {
            if (spansLines(token) && (odd.isPresent() || touch(token, failed))) {
                return Optional.of(notClosed(spot, token));
            }
        }
        return odd.filter(quote -> spot.line(quote) == spot.line(failed)).map(quote -> {
            boolean swallowed = !quote.equals(failed) && spot.word(-1).startsWith(quote.getText());
            return notClosed(spot, swallowed ? spot.token(-1) : quote);
        });
    }

    /** The first token before this index that probably starts with a quote that was left open. */
    static Optional<Token> openQuote(List<Token> tokens, int end) {
        boolean odd = tokens.stream().anyMatch(LexicalErrors::isLoneQuote);
        for (int index = 0; index < end; index++) {
            Token token = tokens.get(index);
            Token next = tokens.get(index + 1);
            if (isLoneQuote(token)
                    || (spansLines(token)
                            && (odd || (touch(token, next) && Keywords.of(next).isEmpty())))) {
                return Optional.of(token);
            }
        }
        return Optional.empty();
    }

    private static boolean isLoneQuote(Token token) {
        return token.getType() == OrthantLexer.STRAY && QUOTES.contains(token.getText());
    }

    private static boolean spansLines(Token token) {
        boolean quoted = token.getType() == OrthantLexer.TEXT || token.getType() == OrthantLexer.QUOTED_NAME;
        return quoted && token.getText().lines().count() > 1;
    }

    private static boolean touch(Token first, Token second) {
        return first.getStopIndex() + 1 == second.getStartIndex();
    }

    private static OrthantException notClosed(ErrorContext spot, Token token) {
        char quote = token.getText().charAt(0);
        return quote == '`'
                ? spot.error(token, "This name is not closed.", "End it with a backtick.")
                : spot.error(
                        token,
                        "This text is not closed.",
                        "End it with " + quote + ". Inside it, write \\" + quote
                                + " for a quote and \\\\ for a backslash.");
    }

    private static Optional<OrthantException> badToken(ErrorContext spot) {
        String text = spot.word(0).strip();
        return switch (spot.token(0).getType()) {
            case OrthantLexer.BARE_DATE ->
                Optional.of(spot.error(
                        "A date starts with `@`: write @" + text + ".", "To subtract, put spaces around `-`."));
            case OrthantLexer.NUMBER_NAME ->
                Optional.of(spot.error(
                        SyntaxErrors.shown(spot.token(0)) + " is neither a number nor a name.",
                        "A name that starts with a digit goes in backticks."));
            case OrthantLexer.FOREIGN, OrthantLexer.STRAY -> Optional.of(sign(spot, text));
            default -> Optional.empty();
        };
    }

    private static OrthantException sign(ErrorContext spot, String sign) {
        return switch (sign) {
            case "<>", "!==", "≠" -> instead(spot, "!=", sign);
            case "===" -> instead(spot, "==", sign);
            case "=>", "≥" -> instead(spot, ">=", sign);
            case "=<", "≤" -> instead(spot, "<=", sign);
            case "&&", "&" -> instead(spot, "and", sign);
            case "!" -> instead(spot, "not", sign);
            case "|>" -> instead(spot, "|", sign);
            case "×" -> instead(spot, "*", sign);
            case "→" -> instead(spot, "->", sign);
            case "−", "–", "—" -> spot.error("This is a dash, not a minus.", "Write `-`.");
            case "||" ->
                spot.error("There is no `||`.", "Write `or` between conditions, or concat(a, b) to join texts.");
            case "^", "**" -> spot.error("There is no `" + sign + "`.", "Write power(x, y).");
            case "::" -> spot.error("There is no `::`.", "Write cast(x as type).");
            case "--", "//", "/*" -> spot.error(comment(sign));
            case "“", "”", "„", "‘", "’", "«", "»", "´" ->
                spot.error(
                        "This is a curly quote, as word processors make them.",
                        "Write a text between plain quotes: \" or '.");
            case "@" ->
                spot.error("After `@` comes a date such as @1995-01-31, or a timestamp such as @1995-01-31T08:30:00.");
            case "$" -> spot.error("A parameter is written $name.", "A column with `$` in its name goes in backticks.");
            case "?" ->
                spot.error(
                        "There is no `?`.",
                        "Write a parameter as $name, and a choice as `case when c then x else y end`.");
            case ":" -> colon(spot);
            default ->
                spot.error(
                        "The character " + described(sign.isEmpty() ? spot.word(0) : sign) + " has no meaning here.",
                        "A name that has it goes in backticks, and a text in quotes.");
        };
    }

    private static OrthantException colon(ErrorContext spot) {
        if (spot.accepts("=")) {
            return instead(spot, "=", ":");
        }
        return spot.accepts(OrthantLexer.PARAMETER)
                ? spot.error("A parameter is written $name.")
                : spot.error("There is no `:` but in a timestamp, such as @1995-01-31T08:30:00.");
    }

    private static String comment(String sign) {
        return "A comment starts with `#`, not `" + sign + "`, and runs to the end of its line.";
    }

    private static OrthantException instead(ErrorContext spot, String right, String wrong) {
        return spot.error("Write `" + right + "` instead of `" + wrong + "`.");
    }

    private static String described(String character) {
        int point = character.codePointAt(0);
        return point > ' ' && point <= '~' ? "`" + character + "`" : String.format(Locale.ROOT, "U+%04X", point);
    }
}
