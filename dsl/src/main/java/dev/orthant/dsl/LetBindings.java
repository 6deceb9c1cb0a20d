package dev.orthant.dsl;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;

/**
 * The expressions that {@code let} has named in one pair of braces. Each is translated once and shared, and the algebra
 * counts its size as if it were written out, so a chain of doublings is refused in linear time.
 */
final class LetBindings {
    /** {@code membersBefore} counts the members that precede the {@code let} in its braces. */
    record Let(String name, Expression<?> expression, ParserRuleContext written, int membersBefore) {}

    private final Map<String, Let> named = new HashMap<>();
    private final Map<ParserRuleContext, Let> unused = new LinkedHashMap<>();

    /** The names that matched no {@code let}, and so were passed to the algebra as columns. */
    private final Set<String> columns = new HashSet<>();

    void define(Let let) {
        named.put(let.name, let);
        unused.put(let.written, let);
    }

    Optional<Expression<?>> use(String name) {
        Let let = named.get(name);
        if (let == null) {
            columns.add(name);
            return Optional.empty();
        }
        unused.remove(let.written);
        return Optional.of(let.expression);
    }

    /** The algebra never sees a {@code let}, so it cannot suggest one for a name that it does not know. */
    OrthantException withHint(QueryException error, ErrorCode code) {
        Diagnostic unknown = ErrorCode.first(error);
        String name = unknown.subject();
        if (!code.matches(error) || name == null || !columns.contains(name) || unknown.suggestion() != null) {
            return error;
        }
        String hint = named.containsKey(name)
                ? "A `let` is known only after it ends."
                : Names.nearest(name, named.keySet()).map(Names::didYouMean).orElse("");
        return hint.isEmpty()
                ? error
                : code.about(name, unknown.message(), hint).at(unknown.span());
    }

    List<Let> unused() {
        return List.copyOf(unused.values());
    }
}
