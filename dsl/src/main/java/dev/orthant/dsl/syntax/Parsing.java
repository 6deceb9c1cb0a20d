package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.dsl.syntax.OrthantParser.ScriptContext;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Parses scripts. */
public final class Parsing {
    /** Far above real use, and low enough that the parser and the translator fit a thread's stack. */
    static final int MAX_NESTING = 200;

    private Parsing() {}

    public static ScriptContext parse(ScriptText text) {
        List<Token> tokens = text.tokens();
        ParseAttempt attempt = attempt(text, tokens);
        ScriptContext tree = attempt.tree();
        if (tree == null) {
            throw SyntaxErrors.of(new ErrorContext(text, tokens, attempt.fitting()));
        }
        return tree;
    }

    /** Whether the text is the start of a script, and no more: all is well until it ends, in a bracket or after a `|`. */
    public static boolean isUnfinished(ScriptText text) {
        List<Token> tokens = text.tokens();
        try {
            ParseAttempt attempt = attempt(text, tokens);
            return attempt.tree() == null && attempt.fitting() == tokens.size() - 1;
        } catch (OrthantException tooDeep) {
            return false;
        }
    }

    /** The quick mode reads nearly every script. The full one has the last word. */
    private static ParseAttempt attempt(ScriptText text, List<Token> tokens) {
        checkNesting(text, tokens);
        ParseAttempt quick = ParseAttempt.on(tokens, PredictionMode.SLL);
        return quick.tree() != null ? quick : ParseAttempt.on(tokens, PredictionMode.LL);
    }

    private static void checkNesting(ScriptText text, List<Token> tokens) {
        int depth = 0;
        for (Token token : tokens) {
            String word = Keywords.of(token);
            if (Keywords.CLOSERS.containsKey(word) && ++depth > MAX_NESTING) {
                throw new LimitException("Brackets and `case` are nested more than " + MAX_NESTING
                                + " levels deep here, which is the limit. Give a part a name with `let`.")
                        .at(text.at(token));
            } else if (Keywords.CLOSERS.containsValue(word)) {
                depth = Math.max(0, depth - 1);
            }
        }
    }
}
