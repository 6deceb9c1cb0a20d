package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * The parts of a query, a report and a cube that Orthant's other modules need. The API package implements this, and
 * {@code Internals} offers it. These classes are type parameters so that this package need not depend on the API.
 *
 * @param <Q> the query
 * @param <R> the report
 * @param <C> the cube
 * @param <L> the listing
 * @param <E> the engine
 */
public interface ApiAccess<Q, R, C, L, E> {
    /** Set when the query class is initialized. */
    AtomicReference<ApiAccess<?, ?, ?, ?, ?>> IMPLEMENTATION = new AtomicReference<>();

    /** The steps of a query as they were written, and its plan. */
    Pipeline pipeline(Q query);

    /** The plan for an engine to run: optimized, unless the caller has turned the rules off. */
    Plan plan(Q query);

    /** The same plan before it is optimized. See {@link ResultOrders#runnable}. */
    Plan written(Q query);

    /** The query with another plan in the place of that one. */
    Q withPlan(Q query, Plan written);

    /** False if the caller has turned the rules off. */
    boolean optimizes(Q query);

    Q query(Pipeline pipeline);

    /** What an engine runs for a report: its query, with a hidden member for each expression that is sorted by. */
    Q reportQuery(R report);

    /** The sorts and limits of a report, in order. */
    List<ReportClause> clauses(R report);

    Table table(C cube);

    /** The result of a query, given its cells. */
    C cube(Q query, Table cells);

    /** Runs a query for saving: gives its cells to the consumer, in batches if they stream, and returns their heading. */
    Heading pieces(Q query, E engine, Consumer<Table> batches);

    /** The cells of a listing, with the rows of the table in its order. */
    C inOrder(L listing);

    /** The declared order of a column. */
    Option<ColumnOrder.Listed> order(L listing, String column);
}
