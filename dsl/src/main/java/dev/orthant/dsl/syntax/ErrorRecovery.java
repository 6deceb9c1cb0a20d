package dev.orthant.dsl.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;

/**
 * Finds where to resume after a syntax error: at the next member, row, step or statement. In doubt it skips more, since
 * a false error is worse than one that the next run finds.
 */
final class ErrorRecovery {
    /** A keyword is taken to start a statement if this many tokens parse from it. */
    private static final int CONVINCING_TOKENS = 3;

    private ErrorRecovery() {}

    /** The tokens that are still to be checked. They parse as a script, unless they have another error. */
    static List<Token> remaining(ErrorContext here) {
        List<Token> tokens = here.tokens;
        List<Token> rest = from(tokens, here.index);
        int end = here.index + statementEnd(rest);
        Optional<Token> quote = LexicalErrors.openQuote(tokens, end);
        if (quote.isPresent()) {
            // After an open quote, texts were read as code and code as texts.
            List<Token> again = here.text.tokens(quote.get().getStartIndex() + 1);
            int next = statementEnd(again);
            boolean usable = LexicalErrors.openQuote(again, next).isEmpty()
                    && ParseAttempt.tooDeep(again).isEmpty();
            return resumed(here, from(again, usable ? next : again.size() - 1));
        } else if (here.is(0, ";")) {
            return parsesStatement(here, from(rest, 1))
                    ? resumed(here, rest)
                    : resumed(here, withoutSemicolon(here).orElse(rest));
        } else if (here.startsStatement()
                && here.accepts(";")
                && ParseAttempt.on(resumed(here, rest)).fitting()
                        >= here.header().size() + CONVINCING_TOKENS) {
            return resumed(here, rest);
        }
        return resumed(here, nextPart(here, end));
    }

    /**
     * If the broken statement is in a model or starts one, and a brace that closes the model is still to come, the tokens
     * get its opening back. Without such a brace, the model's other definitions are skipped.
     */
    private static List<Token> resumed(ErrorContext here, List<Token> rest) {
        int first = -here.position();
        boolean modelLike = here.isInModel()
                || (here.is(first, "model") && !here.is(first + 1, "|"))
                || (here.is(first + 2, "{") && here.startsDefinition(first + ModelBraces.HEADER_LENGTH))
                || (here.startsDefinition(first) && !here.is(first, "let"));
        if (!modelLike) {
            return rest;
        } else if (ModelBraces.closes(rest, 0)) {
            return concat(
                    here.isInModel() ? here.header() : ModelBraces.madeUp(here.token(first), "model", "model", "{"),
                    rest);
        }
        int next = 0;
        while (word(rest, next).equals(";") || ModelBraces.startsDefinition(rest, next)) {
            next += Math.max(1, statementEnd(from(rest, next)));
        }
        return from(rest, next);
    }

    /** Repairs a statement that a stray {@code ;} broke, by dropping the {@code ;} or replacing it with a comma. */
    private static Optional<List<Token>> withoutSemicolon(ErrorContext here) {
        return Stream.of(here.prefix(), concat(here.prefix(), ModelBraces.madeUp(here.token(0), ",")))
                .map(start -> concat(start, from(here.tokens, here.index + 1)))
                .filter(repaired -> ParseAttempt.tooDeep(repaired).isEmpty() && parsesStatement(here, repaired))
                .findFirst();
    }

    /** Resumes within the statement only if its brackets balance. Otherwise its parts cannot be told apart. */
    private static List<Token> nextPart(ErrorContext here, int end) {
        List<Token> tokens = here.tokens;
        List<Token> found = null;
        Deque<Integer> open = new ArrayDeque<>();
        int step = here.index - here.position();
        for (int index = step; index < end; index++) {
            String word = word(tokens, index);
            if (Keywords.CLOSERS.containsKey(word)) {
                open.push(index);
            } else if (Keywords.CLOSERS.containsValue(word)) {
                if (open.isEmpty() || !word.equals(Keywords.CLOSERS.get(word(tokens, open.pop())))) {
                    return from(tokens, end);
                }
            } else if (found == null && open.isEmpty() && word.equals("|")) {
                step = index;
                // Steps with no source are a statement too, as in the shell.
                if (index > here.index || (index == here.index && here.startsLine())) {
                    found = from(tokens, index);
                }
            } else if (found == null && !open.isEmpty() && word.equals(",") && open.getFirst() < here.index) {
                boolean list = List.of("{", "[").contains(word(tokens, open.getFirst()));
                if (list && (index > here.index || (index == here.index && here.is(2, "=")))) {
                    found = concat(tokens.subList(step, open.getFirst() + 1), from(tokens, index + 1));
                }
            }
        }
        if (found == null || !open.isEmpty() || (here.isInModel() && !here.is(-here.position(), "let"))) {
            return from(tokens, end);
        }
        // In a model, steps stand only after the source of a table.
        boolean needsSource = here.isInModel() && word(found, 0).equals("|");
        return needsSource ? concat(ModelBraces.madeUp(found.get(0), "let", "model", "=", "model"), found) : found;
    }

    private static boolean parsesStatement(ErrorContext here, List<Token> tokens) {
        List<Token> whole = concat(here.header(), tokens);
        return ParseAttempt.on(whole).fitting() >= statementEnd(whole);
    }

    /** The index of the first {@code ;}, or else of the end of the script. */
    private static int statementEnd(List<Token> tokens) {
        int end = 0;
        while (end < tokens.size() - 1 && !word(tokens, end).equals(";")) {
            end++;
        }
        return end;
    }

    private static String word(List<Token> tokens, int index) {
        return Keywords.of(tokens.get(index));
    }

    private static List<Token> from(List<Token> tokens, int index) {
        return tokens.subList(index, tokens.size());
    }

    private static List<Token> concat(List<Token> first, List<Token> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
