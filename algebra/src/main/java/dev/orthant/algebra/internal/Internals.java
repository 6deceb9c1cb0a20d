package dev.orthant.algebra.internal;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Report;
import dev.orthant.algebra.binding.ApiAccess;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;

/**
 * Gives Orthant's other modules the plans and columns behind the API's classes. Public methods on those classes would
 * become part of the supported API.
 */
public final class Internals {
    private static final ApiAccess<Query, Report, Cube> API = api();

    private Internals() {}

    @SuppressWarnings("unchecked") // The one implementation has these type arguments.
    private static ApiAccess<Query, Report, Cube> api() {
        try {
            MethodHandles.lookup().ensureInitialized(Query.class);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("Query is public", impossible);
        }
        return (ApiAccess<Query, Report, Cube>) requireNonNull(ApiAccess.IMPLEMENTATION.get());
    }

    /** The steps of a query as they were written, and its plan. */
    public static Pipeline pipeline(Query query) {
        return API.pipeline(query);
    }

    public static Query query(Pipeline pipeline) {
        return API.query(pipeline);
    }

    /** What an engine runs for a report: its query, with a hidden member for each expression that is sorted by. */
    public static Query query(Report report) {
        return API.reportQuery(report);
    }

    /** The plan for an engine to run: optimized, unless the caller has turned the rules off. */
    public static Plan plan(Query query) {
        return API.plan(query);
    }

    /** False if the caller has turned the rules off. */
    public static boolean optimizes(Query query) {
        return API.optimizes(query);
    }

    /** The sorts and limits of a report, in order. */
    public static List<ReportClause> clauses(Report report) {
        return API.clauses(report);
    }

    public static Table table(Cube cube) {
        return API.table(cube);
    }

    /** The result of a query, given its cells. */
    public static Cube cube(Query query, Table cells) {
        return API.cube(query, cells);
    }

    /** Runs a query on this thread and hands over its cells in batches, which may be masked. */
    public static void batches(Query query, Consumer<Table> batches) {
        new Execution(new Workers(Runnable::run, 1)).pieces(plan(query), batches);
    }
}
