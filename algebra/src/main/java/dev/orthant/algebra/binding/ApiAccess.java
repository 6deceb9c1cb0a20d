package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The parts of a query, a report and a cube that Orthant's other modules need. The API package implements this, and
 * {@code Internals} calls it. The three classes are type parameters so that this package need not depend on the API.
 *
 * @param <Q> the query
 * @param <R> the report
 * @param <C> the cube
 */
public interface ApiAccess<Q, R, C> {
    /** Set when the query class is initialized. */
    AtomicReference<ApiAccess<?, ?, ?>> IMPLEMENTATION = new AtomicReference<>();

    Pipeline pipeline(Q query);

    Plan plan(Q query);

    boolean optimizes(Q query);

    Q query(Pipeline pipeline);

    Q reportQuery(R report);

    List<ReportClause> clauses(R report);

    Table table(C cube);

    C cube(Q query, Table cells);
}
