package dev.orthant.model;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.model.definition.ModelExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** A model with filters. It is immutable, so one may be the start of many questions. */
public final class Question {
    private final Model model;
    private final List<ModelExpression> filters;

    /** A question with its keys, which still needs its measures. */
    public static final class Breakdown {
        private final Question question;
        private final List<KeyClause> keys;

        private Breakdown(Question question, List<KeyClause> keys) {
            this.question = question;
            this.keys = keys;
        }

        /**
         * The cube of these measures. A member may also be any expression that could define one, and serves as a measure for
         * the members after it. With none, the cells are the values that the keys' own table has.
         *
         * @throws QueryException if a measure cannot be asked by these keys or filters
         */
        public Query aggregate(Member... members) {
            return Internals.API.query(question.model.questions.by(
                    question.filters, keys, List.of(members).map(Internals.SYNTAX::assignment)));
        }
    }

    Question(Model model, List<ModelExpression> filters) {
        this.model = model;
        this.filters = filters;
    }

    public Model model() {
        return model;
    }

    /** Each {@code and} term of the condition applies to every aggregate. */
    public Question where(Expression<Boolean> condition) {
        return new Question(
                model,
                filters.appendAll(model.questions.filters(Handles.syntax(condition)))
                        .distinct());
    }

    /** Takes any keys that {@link Query#by} does. A total is what the question gives without its keys. */
    public Breakdown by(Key... keys) {
        return new Breakdown(this, List.of(keys).map(Internals.SYNTAX::key));
    }

    /** The rows of a table that pass the filters. */
    public Query facts(Column<?> table) {
        return facts(table, Option.none());
    }

    /** The same, with this bridge for the filters that the table does not reach. */
    public Query facts(Column<?> table, Column<?> via) {
        return facts(table, Option.of(Handles.name(via)));
    }

    private Query facts(Column<?> table, Option<Name> via) {
        return Internals.API.query(model.questions.facts(filters, Handles.name(table), via));
    }
}
