package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Like {@link ApiAccess}, for the arguments of steps. A model reads them as they were written.
 *
 * @param <E> the expression
 * @param <C> the column
 * @param <K> the key
 * @param <M> the member
 * @param <J> the clause of a join
 */
public interface SyntaxAccess<E, C, K, M, J> {
    /** Set when the query class is initialized. */
    AtomicReference<SyntaxAccess<?, ?, ?, ?, ?>> IMPLEMENTATION = new AtomicReference<>();

    UnresolvedExpression unresolved(E expression);

    /** Its size is checked from that of the parts that it is made of. */
    E expression(UnresolvedExpression unresolved, List<E> parts);

    /** A handle of the same type. */
    C withName(C column, UnresolvedExpression.Name name);

    KeyClause key(K key);

    Assignment assignment(M member);

    /** None if the clause has members and no pairs. */
    Option<List<Step.Pair>> pairs(J clause);
}
