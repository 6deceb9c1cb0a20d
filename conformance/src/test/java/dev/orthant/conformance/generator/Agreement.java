package dev.orthant.conformance.generator;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.conformance.reference.Reference;
import dev.orthant.conformance.reference.Verdict;
import dev.orthant.conformance.shrinking.Shrinker;
import io.vavr.collection.List;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The assertion that an engine answers a query as the reference does. */
public final class Agreement {
    private static final double RELATIVE_ERROR = 1e-9;
    private static final int CELLS_SHOWN = 40;

    private Agreement() {}

    /** A failure is shrunk, for which the engine is asked smaller queries too. */
    public static void assertAgrees(Engine engine, GeneratedQuery generated) {
        Shrinker.assertHolds(
                generated.toString(),
                generated.query(),
                query -> check(
                        engine, query, query.equals(generated.query()) ? generated.verdict() : Reference.of(query)));
    }

    /** A failure is shrunk, for which the engine is asked smaller queries too. */
    public static void assertAgrees(Engine engine, Query query) {
        Shrinker.assertHolds("A query", query, each -> check(engine, each));
    }

    /** Does not shrink: it is for a property that {@link Shrinker} runs, or an engine that knows only this answer. */
    public static void check(Engine engine, Query query) {
        check(engine, query, Reference.of(query));
    }

    /** Each way to be wrong is thrown from a line of its own, which is how the shrinker tells them apart. */
    private static void check(Engine engine, Query query, Verdict verdict) {
        Try<Cube> answer = Try.of(() -> query.run(engine));
        if (answer.isFailure()) {
            if (!(answer.getCause() instanceof DataException) || verdict.error().isEmpty()) {
                throw new AssertionError(message("the engine fails", verdict, answer), answer.getCause());
            }
        } else if (verdict.cube().isEmpty()) {
            throw new AssertionError(message("the engine misses an error", verdict, answer));
        } else if (!answer.get().schema().equals(query.schema())) {
            throw new AssertionError(message("the schema is " + answer.get().schema(), verdict, answer));
        } else {
            for (String difference : difference(verdict, cells(answer.get()))) {
                throw new AssertionError(message(difference, verdict, answer));
            }
        }
    }

    private static Option<String> difference(Verdict verdict, List<List<Object>> actual) {
        List<List<Object>> expected = verdict.cube().get().listed();
        return expected.zip(actual)
                .find(pair -> !pair._1().corresponds(pair._2(), (one, other) -> same(one, other, verdict.slack())))
                .map(pair -> "expected " + show(List.of(pair._1())) + ", but got " + show(List.of(pair._2())))
                .orElse(Option.when(
                        expected.size() != actual.size(),
                        "expected " + expected.size() + " cells, but got " + actual.size()));
    }

    private static boolean same(@Nullable Object expected, @Nullable Object actual, double slack) {
        return (expected instanceof Double wanted && actual instanceof Double given)
                ? !given.equals(-0.0) && Math.abs(wanted - given) <= RELATIVE_ERROR * Math.abs(wanted) + slack
                : Objects.equals(expected, actual);
    }

    private static String message(String problem, Verdict verdict, Try<Cube> answer) {
        return "Against the reference: " + problem + "\nexpected:\n"
                + verdict.cube()
                        .map(cube -> show(cube.listed()))
                        .getOrElse(() -> verdict.error().get().problem())
                + "\nactual:\n"
                + answer.map(cube -> show(cells(cube))).getOrElseGet(Throwable::toString);
    }

    private static List<List<Object>> cells(Cube cube) {
        return List.ofAll(cube.cells()).map(cell -> List.ofAll(cell.values()));
    }

    private static String show(List<List<Object>> cells) {
        return cells.take(CELLS_SHOWN)
                        .map(cell -> cell.map(Spelling::literal).mkString("(", ", ", ")"))
                        .mkString("\n")
                + (cells.size() > CELLS_SHOWN ? "\n... " + cells.size() + " cells in all" : "");
    }
}
