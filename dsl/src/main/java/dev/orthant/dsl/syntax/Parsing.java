package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantParser.ScriptContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/** Parses a script, and recovers from a syntax error to find the others. */
public final class Parsing {
    /** More errors help nobody, and the limit keeps the time in proportion to the script. */
    private static final int MAX_ERRORS = 20;

    private Parsing() {}

    public static ScriptContext parse(ScriptText text) {
        List<Token> tokens = text.tokens(0);
        Optional<Token> tooDeep = ParseAttempt.tooDeep(tokens);
        if (tooDeep.isPresent()) {
            String message = "Brackets and `case` are nested more than " + ParseAttempt.MAX_NESTING
                    + " levels deep here, which is the limit.";
            throw ErrorCode.QUERY_TOO_LARGE
                    .error(message, "Give a part a name with `let`.")
                    .at(text.at(tooDeep.get()));
        }
        ParseAttempt attempt = ParseAttempt.on(tokens);
        ScriptContext tree = attempt.tree();
        if (tree != null) {
            return tree;
        }
        Set<Diagnostic> errors = new LinkedHashSet<>();
        for (int count = 0; count < MAX_ERRORS && attempt.tree() == null; count++) {
            ErrorContext here = new ErrorContext(text, tokens, attempt.fitting());
            errors.addAll(SyntaxErrors.of(here).diagnostics());
            tokens = ErrorRecovery.remaining(here);
            attempt = ParseAttempt.on(tokens);
        }
        throw new QueryException(List.copyOf(errors));
    }

    /** Whether the text ends between the braces of a model, whatever errors it has. */
    public static boolean endsInModel(ScriptText text) {
        return ModelBraces.endsOpen(text.tokens(0));
    }

    /** Whether the text's only error is that it ends too early, as in a bracket or after a {@code |}. */
    public static boolean isUnfinished(ScriptText text) {
        List<Token> tokens = text.tokens(0);
        return ParseAttempt.tooDeep(tokens).isEmpty() && ParseAttempt.on(tokens).fitting() == tokens.size() - 1;
    }
}
