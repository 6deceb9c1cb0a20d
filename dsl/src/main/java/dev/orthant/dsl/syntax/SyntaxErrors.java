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
    private static final List<String> EXPECTED = Keywords.list("""
            ( [ = -> ->> as to by on from join associate top bottom ties
            in between like and when then else null all
            , { ) ] } end | ;""");

    /** The words that a misspelling is compared with. */
    private static final List<String> SUGGESTED = Stream.concat(
                    EXPECTED.stream(), Stream.of("dimensions", "desc", "every", "along", "with", "ignoring"))
            .toList();

    private SyntaxErrors() {}

    static OrthantException of(ErrorContext here) {
        return LexicalErrors.explain(here)
                .or(() -> ModelSyntaxErrors.explain(here))
                .or(() -> SyntaxHints.explain(here))
                .or(() -> unknownStep(here))
                .or(() -> unclosed(here))
                .or(() -> missingSeparator(here))
                .or(() -> unusableName(here))
                .orElseGet(() -> unexpected(here));
    }

    private static Optional<OrthantException> unknownStep(ErrorContext here) {
        if (!here.is(-1, "|")) {
            return Optional.empty();
        } else if (!Keywords.isWord(here.token(0))) {
            return Optional.of(here.error(-1, "A step must follow `|`, such as `where`, `by` or `sort`."));
        }
        String help = Names.nearest(here.word(0), Keywords.STEPS)
                .or(() -> Names.nearest(here.word(0), List.of("facts")))
                .map(Names::didYouMean)
                .orElse("The steps start with " + String.join(", ", Keywords.STEPS) + ".");
        return Optional.of(here.error("There is no step " + shown(here.token(0)) + ".", help));
    }

    private static Optional<OrthantException> unclosed(ErrorContext here) {
        if (!ENDINGS.contains(here.word(0)) && !here.is(0, "let")) {
            return Optional.empty();
        } else if (here.opener().isEmpty()) {
            boolean closes = Keywords.CLOSERS.containsValue(here.word(0)) && !(here.isInModel() && here.is(0, "}"));
            return here.errorIf(closes, "This " + shown(here.token(0)) + " closes nothing.", "Remove it.");
        }
        Token opener = here.opener().get();
        String closer = Keywords.CLOSERS.getOrDefault(opener.getText(), "");
        if (!here.accepts(closer) || (here.is(0, "let") && here.isIn("{"))) {
            return Optional.empty();
        }
        String where =
                here.isAtEnd() ? "" : " before the " + shown(here.token(0)) + " on line " + here.line(here.token(0));
        String comma = here.is(0, ";") && here.isIn("{") ? "Between members, write `,`." : "";
        return Optional.of(here.error(
                opener, "This " + shown(opener) + " is not closed.", "Add `" + closer + "`" + where + ".", comma));
    }

    private static Optional<OrthantException> missingSeparator(ErrorContext here) {
        String word = here.word(0);
        boolean named = here.is(1, "|", ";", "") && !word.equals("chart");
        boolean step = Keywords.STEPS.contains(word) || (word.equals("facts") && Keywords.isPlainName(here.token(1)));
        if (step && !named && here.accepts("|")) {
            return Optional.of(missingBar(here, 0));
        }
        if (here.position() == 1 && !Keywords.STATEMENTS.contains(here.word(-1))) {
            Optional<String> near =
                    Names.nearest(here.word(-1), Keywords.STATEMENTS).filter(here::fitsAfter);
            if (near.isPresent()) {
                return Optional.of(here.error(
                        -1, "No statement starts with " + shown(here.token(-1)) + ".", Names.didYouMean(near.get())));
            }
        }
        boolean starts = here.startsStatement() || here.is(1, "|") || named;
        if (starts
                && here.position() > 0
                && (here.startsLine() || word.equals("let") || (here.isInModel() && here.startsDefinition(0)))
                && Keywords.isWord(here.token(0))
                && here.accepts(";")) {
            return Optional.of(here.missing("A `;` is missing here: it ends a statement."));
        }
        boolean item = here.is(1, "=") || word.equals("let") || (word.equals("(") && here.isIn("["));
        return item && here.opener().isPresent() && here.accepts(",")
                ? Optional.of(here.missing("A `,` is missing here."))
                : Optional.empty();
    }

    static OrthantException missingBar(ErrorContext here, int offset) {
        return here.error(offset, "A `|` is missing before `" + here.word(offset) + "`: every step starts with one.");
    }

    private static Optional<OrthantException> unusableName(ErrorContext here) {
        if (here.is(-1, "let", "case", "not", "true", "false", "null") && here.is(0, "=")) {
            return Optional.of(reserved(here, -1));
        } else if (!here.accepts(OrthantLexer.NAME)) {
            return Optional.empty();
        }
        boolean value = here.accepts("true");
        boolean usedAsName = !value || ENDINGS.contains(here.word(1)) || here.is(1, "=", ",", "{");
        if (Spelling.RESERVED.contains(here.word(0)) && (usedAsName || here.is(0, "end"))) {
            return Optional.of(reserved(here, 0));
        }
        return here.errorIf(
                here.token(0).getType() == OrthantLexer.TEXT && !value,
                "A name is needed here, and quotes make a text.",
                "Write a name bare, or in backticks if it has spaces or signs.");
    }

    private static OrthantException reserved(ErrorContext here, int offset) {
        String hint = "As a name, it needs backticks: " + shown(here.token(offset)) + ".";
        return here.error(offset, "The word " + here.word(offset) + " is reserved.", hint);
    }

    private static OrthantException unexpected(ErrorContext here) {
        String found = here.isAtEnd() ? "the script ends" : "found " + shown(here.token(0));
        List<String> expected = expected(here);
        String last = expected.isEmpty() ? "something else" : expected.remove(expected.size() - 1);
        String list = expected.isEmpty() ? last : String.join(", ", expected) + " or " + last;
        return here.error("Expected " + list + ", but " + found + ".", help(here));
    }

    private static List<String> expected(ErrorContext here) {
        List<String> expected = new ArrayList<>();
        if (here.accepts("case")) {
            expected.add("an expression");
        } else if (here.accepts("true")) {
            expected.add("a value");
        } else if (here.accepts(OrthantLexer.NAME)) {
            boolean source = here.accepts("(") && !here.is(-1, "along");
            expected.add(source ? "a source (`load`, `table`, `values` or the name of a cube)" : "a name");
        } else if (here.accepts(OrthantLexer.TEXT)) {
            expected.add("a text in quotes");
        } else if (here.accepts(OrthantLexer.INTEGER)) {
            expected.add("a whole number of 0 or more");
        }
        if (!expected.isEmpty()) {
            Stream.of("{", ")", "}").filter(here::accepts).forEach(word -> expected.add("`" + word + "`"));
            return expected;
        }
        // After an operand, everything that could extend the expression is summed up as "an operator".
        boolean operand = here.accepts("*");
        if (operand) {
            expected.add("an operator");
        }
        EXPECTED.stream()
                .filter(word ->
                        !operand || !Set.of("(", "in", "between", "like").contains(word))
                .filter(word -> !word.equals("and") || !here.accepts("or"))
                // Only a model's aggregates take `by`, so it is no likely remedy in a call.
                .filter(word -> !word.equals("by") || !here.accepts("where"))
                .filter(here::accepts)
                .forEach(word -> expected.add("`" + word + "`"));
        return expected;
    }

    private static String help(ErrorContext here) {
        if (!Keywords.isWord(here.token(0))) {
            return "";
        }
        Optional<String> near = Names.nearest(here.word(0), SUGGESTED).filter(here::accepts);
        if (near.isPresent()) {
            return Names.didYouMean(near.get());
        }
        boolean names = Keywords.isPlainName(here.token(-1)) && Keywords.isPlainName(here.token(0));
        return names && !here.startsLine() && here.position() > 1 ? "A name with spaces goes in backticks." : "";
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
