package dev.orthant.algebra.internal;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Report;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Source;
import io.vavr.collection.List;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Map;

/**
 * Reaches what the API keeps to its package. A public method for this would be promised for good, so these are looked
 * up by name, and a test calls each.
 */
public final class Internals {
    private static final MethodHandles.Lookup API = lookup();

    private Internals() {}

    private static MethodHandles.Lookup lookup() {
        try {
            return MethodHandles.privateLookupIn(Query.class, MethodHandles.lookup());
        } catch (IllegalAccessException error) {
            throw new LinkageError("one module holds both", error);
        }
    }

    /** The steps of a query as they were written, and its plan. */
    public static Pipeline pipeline(Query query) {
        return (Pipeline) call(() -> API.findGetter(Query.class, "pipeline", Pipeline.class), query);
    }

    public static Query query(Pipeline pipeline) {
        return (Query) call(
                () -> API.findConstructor(Query.class, MethodType.methodType(void.class, Pipeline.class)), pipeline);
    }

    /** The plan for an engine to run: optimized, unless the caller has turned the rules off. */
    public static Plan plan(Query query) {
        return (Plan) call(() -> API.findVirtual(Query.class, "plan", MethodType.methodType(Plan.class)), query);
    }

    /** False if the caller has turned the rules off. */
    public static boolean optimizes(Query query) {
        return (Boolean) call(() -> API.findGetter(Query.class, "optimizes", boolean.class), query);
    }

    /** What an engine runs for a report: its query, with a hidden member for each expression that is sorted by. */
    public static Query query(Report report) {
        return (Query) call(() -> API.findVirtual(Report.class, "query", MethodType.methodType(Query.class)), report);
    }

    /** What a report does to the cells of its query, in order. */
    @SuppressWarnings("unchecked")
    public static List<ReportClause> clauses(Report report) {
        return (List<ReportClause>) call(() -> API.findGetter(Report.class, "clauses", List.class), report);
    }

    public static Table table(Cube cube) {
        return (Table) call(() -> API.findGetter(Cube.class, "table", Table.class), cube);
    }

    /** The result of a query, given its cells. */
    public static Cube cube(Query query, Table cells) {
        BoundPlan bound = pipeline(query).bound();
        MethodType type = MethodType.methodType(void.class, Heading.class, FanOutFacts.class, Table.class);
        return (Cube) call(() -> API.findConstructor(Cube.class, type), bound.heading(), bound.fanOut(), cells);
    }

    /** Raw facts with these members, each of this size. */
    public static Cube rawFacts(int size, Map<String, Vector> members) {
        return (Cube) call(
                () -> API.findStatic(
                        CubeBuilder.class, "rawFacts", MethodType.methodType(Cube.class, int.class, Map.class)),
                size,
                members);
    }

    /** Refuses a source in which two cells have one position. A stored one is read a piece at a time. */
    public static void checkPositions(Source source) {
        new Execution(new Workers(Runnable::run, 1)).pieces(plan(query(Binder.readChecked(source))), piece -> {});
    }

    private interface Finder {
        MethodHandle find() throws ReflectiveOperationException;
    }

    private static Object call(Finder finder, Object... arguments) {
        try {
            return finder.find().invokeWithArguments(arguments);
        } catch (RuntimeException | Error error) {
            throw error;
        } catch (Throwable error) {
            throw new LinkageError("the API has changed under Internals", error);
        }
    }
}
