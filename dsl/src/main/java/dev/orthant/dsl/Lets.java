package dev.orthant.dsl;

import dev.orthant.algebra.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;

/**
 * The expressions that {@code let} has named in one pair of braces. Each is translated once and shared, and the algebra
 * counts its size as if it were written out, so a chain of doublings is refused in linear time.
 */
final class Lets {
    static final class Let {
        final Expression<?> expression;
        final ParserRuleContext written;

        /** How many members come before it. */
        final int place;

        private boolean used;

        Let(Expression<?> expression, ParserRuleContext written, int place) {
            this.expression = expression;
            this.written = written;
            this.place = place;
        }
    }

    private final Map<String, Let> named = new HashMap<>();
    private final List<Let> all = new ArrayList<>();

    void define(String name, Let let) {
        named.put(name, let);
        all.add(let);
    }

    Optional<Expression<?>> use(String name) {
        Let let = named.get(name);
        if (let == null) {
            return Optional.empty();
        }
        let.used = true;
        return Optional.of(let.expression);
    }

    List<Let> unused() {
        return all.stream().filter(let -> !let.used).toList();
    }
}
