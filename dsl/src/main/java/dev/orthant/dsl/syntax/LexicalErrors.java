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

    static Optional<OrthantException> explain(ErrorContext here) {
        return dashes(here).or(() -> unclosedQuote(here)).or(() -> badToken(here));
    }

    /** With no space after it, {@code --} is two minus signs, and the comment's words fail a little later. */
    private static Optional<OrthantException> dashes(ErrorContext here) {
        for (int offset = 0; offset >= -3; offset--) {
            Token first = here.token(offset);
            Token second = here.token(offset + 1);
            if (Keywords.of(first).equals("-") && Keywords.of(second).equals("-") && touch(first, second)) {
                return Optional.of(here.error(offset, comment("--")));
            }
        }
        return Optional.empty();
    }

    /** A quote that is left open pairs with the next one, so parsing fails later than the real mistake. */
    private static Optional<OrthantException> unclosedQuote(ErrorContext here) {
        Token failed = here.token(0);
        Optional<Token> odd =
                here.tokens.stream().filter(LexicalErrors::isLoneQuote).findFirst();
        for (Token token : here.tokens.subList(0, here.index)) {
            if (spansLines(token) && (odd.isPresent() || touch(token, failed))) {
                return Optional.of(notClosed(here, token));
            }
        }
        return odd.filter(quote -> here.line(quote) == here.line(failed)).map(quote -> {
            boolean swallowed = !quote.equals(failed) && here.word(-1).startsWith(quote.getText());
            return notClosed(here, swallowed ? here.token(-1) : quote);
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

    private static OrthantException notClosed(ErrorContext here, Token token) {
        char quote = token.getText().charAt(0);
        String escapes = "Inside it, write \\" + quote + " for a quote and \\\\ for a backslash.";
        return quote == '`'
                ? here.error(token, "This name is not closed.", "End it with a backtick.")
                : here.error(token, "This text is not closed.", "End it with " + quote + ". " + escapes);
    }

    private static Optional<OrthantException> badToken(ErrorContext here) {
        String text = here.word(0).strip();
        return switch (here.token(0).getType()) {
            case OrthantLexer.BARE_DATE ->
                Optional.of(here.error(
                        "A date starts with `@`: write @" + text + ".", "To subtract, put spaces around `-`."));
            case OrthantLexer.NUMBER_NAME ->
                Optional.of(here.error(
                        SyntaxErrors.shown(here.token(0)) + " is neither a number nor a name.",
                        "A name that starts with a digit goes in backticks."));
            case OrthantLexer.FOREIGN, OrthantLexer.STRAY -> Optional.of(sign(here, text));
            default -> Optional.empty();
        };
    }

    private static OrthantException sign(ErrorContext here, String sign) {
        return switch (sign) {
            case "<>", "!==", "≠" -> instead(here, "!=", sign);
            case "===" -> instead(here, "==", sign);
            case "=>", "≥" -> instead(here, ">=", sign);
            case "=<", "≤" -> instead(here, "<=", sign);
            case "&&", "&" -> instead(here, "and", sign);
            case "!" -> instead(here, "not", sign);
            case "|>" -> instead(here, "|", sign);
            case "×" -> instead(here, "*", sign);
            case "→" -> instead(here, "->", sign);
            case "−", "–", "—" -> here.error("This is a dash, not a minus.", "Write `-`.");
            case "||" ->
                here.error("There is no `||`.", "Write `or` between conditions, or concat(a, b) to join texts.");
            case "^", "**" -> here.error("There is no `" + sign + "`.", "Write power(x, y).");
            case "::" -> here.error("There is no `::`.", "Write cast(x as type).");
            case "--", "//", "/*" -> here.error(comment(sign));
            case "“", "”", "„", "‘", "’", "«", "»", "´" ->
                here.error(
                        "This is a curly quote, as word processors make them.",
                        "Write a text between plain quotes: \" or '.");
            case "@" ->
                here.error("After `@` comes a date such as @1995-01-31, or a timestamp such as @1995-01-31T08:30:00.");
            case "$" -> here.error("A parameter is written $name.", "A column with `$` in its name goes in backticks.");
            case "?" ->
                here.error(
                        "There is no `?`.",
                        "Write a parameter as $name, and a choice as `case when c then x else y end`.");
            case ":" -> colon(here);
            default ->
                here.error(
                        "The character " + described(sign.isEmpty() ? here.word(0) : sign) + " has no meaning here.",
                        "A name that has it goes in backticks, and a text in quotes.");
        };
    }

    private static OrthantException colon(ErrorContext here) {
        if (here.accepts("=")) {
            return instead(here, "=", ":");
        }
        return here.accepts(OrthantLexer.PARAMETER)
                ? here.error("A parameter is written $name.")
                : here.error("There is no `:` but in a timestamp, such as @1995-01-31T08:30:00.");
    }

    private static String comment(String sign) {
        return "A comment starts with `#`, not `" + sign + "`, and runs to the end of its line.";
    }

    private static OrthantException instead(ErrorContext here, String right, String wrong) {
        return here.error("Write `" + right + "` instead of `" + wrong + "`.");
    }

    private static String described(String character) {
        int point = character.codePointAt(0);
        return point > ' ' && point <= '~' ? "`" + character + "`" : String.format(Locale.ROOT, "U+%04X", point);
    }
}
