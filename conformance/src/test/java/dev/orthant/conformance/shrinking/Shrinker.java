package dev.orthant.conformance.shrinking;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.conformance.reference.Reference;
import dev.orthant.testing.Seeds;
import io.vavr.collection.List;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Checks a property of some queries and, if it fails, looks for the smallest queries on which it fails in the same way.
 * It edits the steps and the data themselves, so it works for the queries of any generator.
 */
public final class Shrinker {
    private static final Duration TIME_PER_FAILURE = Duration.ofSeconds(30);

    /** One bug can fail hundreds of tests, so all the failures of a run share this much time. */
    private static final AtomicLong NANOS_LEFT =
            new AtomicLong(Duration.ofMinutes(3).toNanos());

    /** Without its filter, a join may be far larger than the one that failed. Such a candidate is not tried. */
    private static final int SPARE_CELLS = 10_000;

    /** The edits that gain most come first. */
    private static final List<Function<QueryGraph, java.util.List<Supplier<QueryGraph>>>> PASSES = List.of(
            Candidates::fewerSteps,
            Candidates::fewerRows,
            Candidates::simplerSteps,
            Candidates::fewerColumns,
            Candidates::simplerValues);

    private final Consumer<List<Query>> property;
    private final long deadline;
    private QueryGraph smallest;
    private Throwable failure;

    /**
     * The smallest failing queries that were found.
     *
     * @param minimal false if the time ran out first
     */
    record Result(QueryGraph graph, Throwable failure, boolean minimal) {}

    private Shrinker(List<Query> queries, Consumer<List<Query>> property, Throwable failure, Duration time) {
        this.property = property;
        this.failure = failure;
        deadline = System.nanoTime() + time.toNanos();
        smallest = new QueryGraph(queries.map(Internals.API::pipeline));
    }

    /**
     * Fails with the smallest query for which the property throws.
     *
     * @param origin where the query comes from, such as the call of a generator with its seed
     */
    public static void assertHolds(String origin, Query query, Consumer<Query> property) {
        assertHolds(origin, List.of(query), queries -> property.accept(queries.head()));
    }

    /** The same for several queries. They shrink together, and go on sharing their sources and steps. */
    public static void assertHolds(String origin, List<Query> queries, Consumer<List<Query>> property) {
        for (Throwable failure : failureOf(property, queries)) {
            long start = System.nanoTime();
            Result result = shrink(
                    queries,
                    property,
                    failure,
                    Duration.ofNanos(Math.min(TIME_PER_FAILURE.toNanos(), NANOS_LEFT.get())));
            NANOS_LEFT.addAndGet(start - System.nanoTime());
            throw new AssertionError(
                    origin + " fails. " + (result.minimal() ? "Shrunk" : "Shrunk until the time ran out") + ":\n\n"
                            + RunnableScript.report(result.graph().queries()) + "\n"
                            + (result.failure() instanceof AssertionError
                                    ? result.failure().getMessage()
                                    : result.failure())
                            + "\n\nRepeat with: " + Seeds.command(),
                    result.failure());
        }
    }

    static Result shrink(List<Query> queries, Consumer<List<Query>> property, Throwable failure, Duration time) {
        Shrinker shrinker = new Shrinker(queries, property, failure, time);
        QueryGraph before;
        do {
            before = shrinker.smallest;
            PASSES.forEach(shrinker::run);
        } while (!shrinker.smallest.equals(before));
        return new Result(shrinker.smallest, shrinker.failure, shrinker.hasTime());
    }

    private boolean hasTime() {
        return deadline - System.nanoTime() > 0;
    }

    /** After a success the pass goes on from the same place, since the candidates before it have just been refused. */
    private void run(Function<QueryGraph, java.util.List<Supplier<QueryGraph>>> pass) {
        java.util.List<Supplier<QueryGraph>> candidates = hasTime() ? pass.apply(smallest) : java.util.List.of();
        for (int index = 0; index < candidates.size() && hasTime(); ) {
            if (accept(candidates.get(index))) {
                candidates = pass.apply(smallest);
            } else {
                index++;
            }
        }
    }

    private boolean accept(Supplier<QueryGraph> edit) {
        // Most edits make a query that the binder refuses.
        for (QueryGraph candidate : Try.ofSupplier(edit).filter(Shrinker::isAffordable)) {
            for (Throwable other : failureOf(property, candidate.queries())) {
                if (kind(other).equals(kind(failure)) && (isWritable(candidate) || !isWritable(smallest))) {
                    smallest = candidate;
                    failure = other;
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isAffordable(QueryGraph graph) {
        Reference reference = new Reference(SPARE_CELLS + (int) graph.cells());
        return Try.run(() -> graph.queries().forEach(reference::verdict)).isSuccess();
    }

    /** The binder trusts the API and the parser to refuse some things, such as a {@code rename} of nothing. */
    private static boolean isWritable(QueryGraph graph) {
        return graph.queries().forAll(RunnableScript::parses);
    }

    static Option<Throwable> failureOf(Consumer<List<Query>> property, List<Query> queries) {
        try {
            property.accept(queries);
            return Option.none();
        } catch (AssertionError | RuntimeException failure) {
            return Option.of(failure);
        }
    }

    /** Two failures are of one kind if they and their causes were thrown by the same lines of the project. */
    private static List<String> kind(Throwable failure) {
        String place = List.of(failure.getStackTrace())
                .find(frame -> frame.getClassName().startsWith("dev.orthant."))
                .map(StackTraceElement::toString)
                .getOrElse("");
        return Option.of(failure.getCause())
                .map(Shrinker::kind)
                .getOrElse(List.empty())
                .prepend(failure.getClass().getName() + " at " + place);
    }
}
