package dev.orthant.dsl.syntax;

import dev.orthant.dsl.syntax.OrthantParser.ScriptContext;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.BufferedTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One run of the parser, which stops at the first error.
 *
 * @param tree null if the tokens do not parse
 * @param fitting how many tokens the parser accepted, which is the index of the first wrong one
 */
record ParseAttempt(@Nullable ScriptContext tree, int fitting) {
    /** Far above real use, and low enough that the parser and the translator fit a thread's stack. */
    static final int MAX_NESTING = 200;

    /** The first bracket past the limit. Tokens that have one must not be parsed. */
    static Optional<Token> tooDeep(List<Token> tokens) {
        int depth = 0;
        for (Token token : tokens) {
            String word = Keywords.of(token);
            if (Keywords.CLOSERS.containsKey(word) && ++depth > MAX_NESTING) {
                return Optional.of(token);
            } else if (word.equals(";")) {
                depth = 0;
            } else if (Keywords.CLOSERS.containsValue(word)) {
                depth = Math.max(0, depth - 1);
            }
        }
        return Optional.empty();
    }

    /** The fast SLL mode parses nearly every script. If it fails, the full LL mode decides. */
    static ParseAttempt on(List<Token> tokens) {
        ParseAttempt quick = on(tokens, PredictionMode.SLL);
        return quick.tree() != null ? quick : on(tokens, PredictionMode.LL);
    }

    static ParseAttempt on(List<Token> tokens, PredictionMode mode) {
        Furthest stream = new Furthest(tokens);
        OrthantParser parser = new OrthantParser(stream);
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(mode);
        try {
            return new ParseAttempt(parser.script(), tokens.size());
        } catch (ParseCancellationException stopped) {
            return new ParseAttempt(null, stream.reached);
        }
    }

    /** When looking ahead fails, ANTLR may back up and fail at a token that was fine. This remembers how far it came. */
    private static final class Furthest extends BufferedTokenStream {
        private int reached;

        Furthest(List<Token> tokens) {
            super(new ListTokenSource(tokens));
        }

        @Override
        public void consume() {
            super.consume();
            reached = Math.max(reached, index());
        }
    }
}
