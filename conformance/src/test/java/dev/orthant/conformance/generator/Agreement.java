package dev.orthant.conformance.generator;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.conformance.reference.Reference;
import dev.orthant.conformance.reference.Verdict;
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

    public static void assertAgrees(Engine engine, GeneratedQuery generated) {
        check(engine, generated.query(), generated.verdict(), generated.toString());
    }

    public static void assertAgrees(Engine engine, Query query) {
        check(engine, query, Reference.of(query), "A query");
    }

    private static void check(Engine engine, Query query, Verdict verdict, String title) {
        Try<Cube> answer = Try.of(() -> query.run(engine));
        for (String difference : difference(query, verdict, answer)) {
            for (Pipeline input : inputs(Internals.pipeline(query))) {
                Query shorter = Internals.query(input);
                check(engine, shorter, Reference.of(shorter), title);
            }
            throw new AssertionError(
                    title + ", up to the first step that goes wrong: " + difference + "\n" + describe(query)
                            + "\nexpected:\n"
                            + verdict.cube()
                                    .map(cube -> show(cube.cells()))
                                    .getOrElse(() -> verdict.error().get().problem())
                            + "\nactual:\n"
                            + answer.map(cube -> show(cells(cube))).getOrElseGet(Throwable::toString),
                    answer.failed().getOrNull());
        }
    }

    private static List<Pipeline> inputs(Pipeline pipeline) {
        return pipeline.previous()
                .toList()
                .appendAll(pipeline.step() instanceof Step.Binary binary ? List.of(binary.other()) : List.empty());
    }

    private static Option<String> difference(Query query, Verdict verdict, Try<Cube> answer) {
        if (answer.isFailure()) {
            return Option.when(
                    !(answer.getCause() instanceof DataException)
                            || verdict.error().isEmpty(),
                    "the engine fails");
        } else if (verdict.cube().isEmpty()) {
            return Option.of("the engine misses a fault");
        } else if (!answer.get().schema().equals(query.schema())) {
            return Option.of("the schema is " + answer.get().schema());
        }
        List<List<Object>> expected = verdict.cube().get().cells();
        List<List<Object>> actual = cells(answer.get());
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

    private static List<List<Object>> cells(Cube cube) {
        return List.ofAll(cube.cells()).map(cell -> List.ofAll(cell.values()));
    }

    private static String show(List<List<Object>> cells) {
        return cells.take(CELLS_SHOWN)
                        .map(cell -> cell.map(Spelling::literal).mkString("(", ", ", ")"))
                        .mkString("\n")
                + (cells.size() > CELLS_SHOWN ? "\n... " + cells.size() + " cells in all" : "");
    }

    /** The query as a script, and the cells of each source. */
    public static String describe(Query query) {
        return Plans.nodes(Internals.pipeline(query).plan())
                .flatMap(node -> node instanceof Scan scan ? List.of(scan) : List.<Scan>empty())
                .map(scan -> scan.source().name() + " " + scan.heading().schema() + "\n"
                        + show(cells(scan)).indent(4))
                .mkString(query.toScript() + "\n", "", "");
    }

    private static List<List<Object>> cells(Scan scan) {
        return Reference.of(Internals.query(Binder.read(scan.source(), FanOutFacts.NONE)))
                .cube()
                .get()
                .cells();
    }
}
