package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;

/** Says why a script does not parse. The likeliest causes are tried first, and the last resort lists what would fit. */
final class SyntaxErrors {
    private static final int LONGEST_SHOWN = 40;
    private static final Set<String> ENDINGS = Set.of("", ";", "|", ")", "]", "}");

    /** What a message may say was expected, in the order in which it lists them. */
    private static final List<String> EXPECTED = List.of(
            "(",
            "[",
            "=",
            "->",
            "->>",
            "as",
            "to",
            "by",
            "on",
            "from",
            "join",
            "associate",
            "top",
            "bottom",
            "ties",
            "in",
            "between",
            "like",
            "and",
            "when",
            "then",
            "else",
            "null",
            "all",
            ",",
            "{",
            ")",
            "]",
            "}",
            "end",
            "|",
            ";");

    private SyntaxErrors() {}

    static OrthantException of(ErrorContext spot) {
        return LexicalErrors.explain(spot)
                .or(() -> SyntaxHints.explain(spot))
                .or(() -> unknownStep(spot))
                .or(() -> unclosed(spot))
                .or(() -> missingSeparator(spot))
                .or(() -> unusableName(spot))
                .orElseGet(() -> unexpected(spot));
    }

    private static Optional<OrthantException> unknownStep(ErrorContext spot) {
        if (!spot.word(-1).equals("|")) {
            return Optional.empty();
        } else if (!Keywords.isWord(spot.token(0))) {
            return Optional.of(spot.error(-1, "A step must follow `|`, such as `where`, `by` or `sort`."));
        }
        String help = Names.nearest(spot.word(0), Keywords.STEPS)
                .map(Names::didYouMean)
                .orElse("The steps start with " + String.join(", ", Keywords.STEPS) + ".");
        return Optional.of(spot.error("There is no step " + shown(spot.token(0)) + ".", help));
    }

    private static Optional<OrthantException> unclosed(ErrorContext spot) {
        if (!ENDINGS.contains(spot.word(0)) && !spot.word(0).equals("let")) {
            return Optional.empty();
        } else if (spot.opener().isEmpty()) {
            return Keywords.CLOSERS.containsValue(spot.word(0))
                    ? Optional.of(spot.error("This " + shown(spot.token(0)) + " closes nothing.", "Remove it."))
                    : Optional.empty();
        }
        Token opener = spot.opener().get();
        String closer = Keywords.CLOSERS.getOrDefault(opener.getText(), "");
        if (!spot.accepts(closer) || (spot.word(0).equals("let") && spot.isIn("{"))) {
            return Optional.empty();
        }
        String where =
                spot.isAtEnd() ? "" : " before the " + shown(spot.token(0)) + " on line " + spot.line(spot.token(0));
        String comma = spot.word(0).equals(";") && spot.isIn("{") ? "Between members, write `,`." : "";
        return Optional.of(spot.error(
                opener, "This " + shown(opener) + " is not closed.", "Add `" + closer + "`" + where + ".", comma));
    }

    private static Optional<OrthantException> missingSeparator(ErrorContext spot) {
        String word = spot.word(0);
        boolean named = Set.of("|", ";", "").contains(spot.word(1)) && !word.equals("chart");
        if (Keywords.STEPS.contains(word) && !named && spot.accepts("|")) {
            return Optional.of(spot.error("A `|` is missing before `" + word + "`: every step starts with one."));
        }
        if (spot.place() == 1 && !Keywords.STATEMENTS.contains(spot.word(-1))) {
            Optional<String> near =
                    Names.nearest(spot.word(-1), Keywords.STATEMENTS).filter(spot::fitsAfter);
            if (near.isPresent()) {
                return Optional.of(spot.error(
                        -1, "No statement starts with " + shown(spot.token(-1)) + ".", Names.didYouMean(near.get())));
            }
        }
        boolean starts = Keywords.STATEMENTS.contains(word) || spot.word(1).equals("|") || named;
        if (starts
                && spot.place() > 0
                && (spot.startsLine() || word.equals("let"))
                && Keywords.isWord(spot.token(0))
                && spot.accepts(";")) {
            return Optional.of(spot.missing("A `;` is missing here: it ends a statement."));
        }
        boolean item = spot.word(1).equals("=") || word.equals("let") || (word.equals("(") && spot.isIn("["));
        return item && spot.opener().isPresent() && spot.accepts(",")
                ? Optional.of(spot.missing("A `,` is missing here."))
                : Optional.empty();
    }

    private static Optional<OrthantException> unusableName(ErrorContext spot) {
        Token token = spot.token(0);
        if (spot.word(-1).equals("let") && spot.word(0).equals("=")) {
            return Optional.of(reserved(spot, -1));
        } else if (Set.of("case", "not", "true", "false", "null").contains(spot.word(-1))
                && spot.word(0).equals("=")) {
            return Optional.of(reserved(spot, -1));
        } else if (!spot.accepts(OrthantLexer.NAME)) {
            return Optional.empty();
        }
        boolean value = spot.accepts("true");
        boolean usedAsName = !value
                || ENDINGS.contains(spot.word(1))
                || Set.of("=", ",", "{").contains(spot.word(1));
        if (Spelling.RESERVED.contains(spot.word(0))
                && (usedAsName || spot.word(0).equals("end"))) {
            return Optional.of(reserved(spot, 0));
        } else if (token.getType() == OrthantLexer.TEXT && !value) {
            return Optional.of(spot.error(
                    "A name is needed here, and quotes make a text.",
                    "Write a name bare, or in backticks if it has spaces or signs."));
        }
        return Optional.empty();
    }

    private static OrthantException reserved(ErrorContext spot, int offset) {
        return spot.error(
                offset,
                "The word " + spot.word(offset) + " is reserved.",
                "As a name, it needs backticks: " + shown(spot.token(offset)) + ".");
    }

    private static OrthantException unexpected(ErrorContext spot) {
        String found = spot.isAtEnd() ? "the script ends" : "found " + shown(spot.token(0));
        List<String> expected = expected(spot);
        String last = expected.isEmpty() ? "something else" : expected.remove(expected.size() - 1);
        String list = expected.isEmpty() ? last : String.join(", ", expected) + " or " + last;
        return spot.error("Expected " + list + ", but " + found + ".", help(spot));
    }

    private static List<String> expected(ErrorContext spot) {
        List<String> expected = new ArrayList<>();
        if (spot.accepts("case")) {
            expected.add("an expression");
        } else if (spot.accepts("true")) {
            expected.add("a value");
        } else if (spot.accepts(OrthantLexer.NAME)) {
            expected.add(
                    spot.accepts("(") && !spot.word(-1).equals("along")
                            ? "a source (`load`, `table`, `values` or the name of a cube)"
                            : "a name");
        } else if (spot.accepts(OrthantLexer.TEXT)) {
            expected.add("a text in quotes");
        } else if (spot.accepts(OrthantLexer.INTEGER)) {
            expected.add("a whole number of 0 or more");
        }
        if (!expected.isEmpty()) {
            Stream.of("{", ")", "}").filter(spot::accepts).forEach(word -> expected.add("`" + word + "`"));
            return expected;
        }
        // After an operand, all that might lengthen the expression goes by one name.
        boolean operand = spot.accepts("*");
        if (operand) {
            expected.add("an operator");
        }
        EXPECTED.stream()
                .filter(word ->
                        !operand || !Set.of("(", "in", "between", "like").contains(word))
                .filter(word -> !word.equals("and") || !spot.accepts("or"))
                .filter(spot::accepts)
                .forEach(word -> expected.add("`" + word + "`"));
        return expected;
    }

    private static String help(ErrorContext spot) {
        if (!Keywords.isWord(spot.token(0))) {
            return "";
        }
        Optional<String> near = Names.nearest(
                        spot.word(0),
                        Stream.concat(EXPECTED.stream(), Stream.of("dimensions", "desc", "every", "along", "with"))
                                .toList())
                .filter(spot::accepts);
        if (near.isPresent()) {
            return Names.didYouMean(near.get());
        }
        boolean names =
                spot.token(-1).getType() == OrthantLexer.NAME && spot.token(0).getType() == OrthantLexer.NAME;
        return names && !spot.startsLine() && spot.place() > 1 ? "A name with spaces goes in backticks." : "";
    }

    static String shown(Token token) {
        String text = token.getText();
        String cut = text.codePointCount(0, text.length()) > LONGEST_SHOWN
                ? text.substring(0, text.offsetByCodePoints(0, LONGEST_SHOWN)) + "..."
                : text;
        return token.getType() == OrthantLexer.QUOTED_NAME || token.getType() == OrthantLexer.TEXT
                ? Spelling.escaped(cut)
                : Spelling.quoted(cut);
    }
}
