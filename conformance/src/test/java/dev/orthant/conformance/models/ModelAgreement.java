package dev.orthant.conformance.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.conformance.models.generator.GeneratedTrial;
import dev.orthant.conformance.models.reference.Arithmetic;
import dev.orthant.conformance.models.reference.Layout;
import dev.orthant.conformance.models.reference.ModelAnswer;
import dev.orthant.conformance.models.reference.Refusal;
import dev.orthant.conformance.models.syntax.Inquiry.By;
import dev.orthant.conformance.models.syntax.Inquiry.Drill;
import dev.orthant.conformance.models.syntax.Inquiry.Facts;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.Trial;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The assertion that a model answers, or refuses, as the reference does. */
public final class ModelAgreement {
    private static final double ERROR = 1e-9;
    private static final int CELLS_SHOWN = 20;
    private static final List<String> REFUSALS =
            List.of("invalid-question", "not-reached", "ambiguous-bridge", "too-fine");

    private ModelAgreement() {}

    /** A failure is shrunk, for which the engines are asked smaller questions too. */
    public static void assertAgrees(GeneratedTrial generated, Engine... engines) {
        assertAgreesAsked(generated, trial -> new ModelCalls(trial.model()).ask(trial.question()), engines);
    }

    static void assertAgreesAsked(GeneratedTrial generated, Function<Trial, Query> asking, Engine... engines) {
        TrialShrinker.assertHolds(
                generated.toString(),
                generated.trial(),
                trial -> check(
                        trial.equals(generated.trial()) ? generated.answer() : ModelAnswer.of(trial),
                        trial,
                        asking,
                        engines));
    }

    /** The query of a question that is answered. */
    public static Query query(GeneratedTrial generated) {
        return new ModelCalls(generated.trial().model()).ask(generated.trial().question());
    }

    /** Each way to be wrong is thrown from a line of its own, which is how the shrinker tells them apart. */
    static void check(ModelAnswer expected, Trial trial, Function<Trial, Query> asking, Engine... engines) {
        Query query;
        try {
            query = asking.apply(trial);
        } catch (QueryException refusal) {
            if (expected.refusal().isEmpty()
                    || !REFUSALS.contains(refusal.diagnostics().get(0).code())) {
                throw new AssertionError("Wrongly refused: " + refusal.problem(), refusal);
            }
            return;
        }
        for (Refusal missed : expected.refusal()) {
            throw new AssertionError("Not refused: " + missed.getMessage(), missed);
        }
        for (Engine engine : engines) {
            List<Map<String, Object>> cells = cells(query.run(engine));
            if (trial.question() instanceof Facts facts) {
                List<String> columns =
                        new Layout(trial.model()).columns(facts.table()).map(TableColumn::name);
                assertSame(expected.cells(), cells.map(cell -> cell.filterKeys(columns::contains)), columns);
            } else {
                By question = trial.question() instanceof Drill drill ? drill.deeper() : (By) trial.question();
                assertThat(query.schema().dimensions())
                        .containsExactlyElementsOf(question.keys().map(Labeled::name));
                assertSame(expected.cells(), cells, question.keys().map(Labeled::name));
            }
        }
    }

    static List<Map<String, Object>> cells(Cube cube) {
        return List.ofAll(cube.cells())
                .map(cell -> List.ofAll(cube.schema().columns())
                        .zip(cell.values())
                        .toLinkedMap(Tuple2::_1, value -> Arithmetic.normal(value._2())));
    }

    static void assertSame(List<Map<String, Object>> expected, List<Map<String, Object>> actual, List<String> keys) {
        Function<Map<String, Object>, String> position =
                cell -> keys.map(key -> Spelling.literal(cell.get(key).get())).mkString(", ");
        List<Map<String, Object>> wanted = expected.sortBy(position);
        List<Map<String, Object>> given = actual.sortBy(position);
        if (!wanted.map(position).equals(given.map(position))) {
            throw new AssertionError("Other cells." + show(wanted, given));
        }
        for (Tuple2<Map<String, Object>, Map<String, Object>> pair : wanted.zip(given)) {
            if (!pair._1().keySet().equals(pair._2().keySet())
                    || !pair._1()
                            .forAll(value ->
                                    isSame(value._2(), pair._2().get(value._1()).get()))) {
                throw new AssertionError("Other values at (" + position.apply(pair._1()) + ")." + show(wanted, given));
            }
        }
    }

    private static boolean isSame(@Nullable Object expected, @Nullable Object actual) {
        return (expected instanceof Double wanted && actual instanceof Double given)
                ? Math.abs(wanted - given) <= ERROR * Math.max(1, Math.abs(wanted))
                : Objects.equals(expected, actual);
    }

    private static String show(List<Map<String, Object>> expected, List<Map<String, Object>> actual) {
        return "\nexpected:\n" + show(expected) + "\nactual:\n" + show(actual);
    }

    private static String show(List<Map<String, Object>> cells) {
        return cells.take(CELLS_SHOWN)
                        .map(cell -> cell.toList()
                                .sortBy(Tuple2::_1)
                                .map(value -> value._1() + " = " + Spelling.literal(value._2()))
                                .mkString("(", ", ", ")"))
                        .mkString("\n")
                + (cells.size() > CELLS_SHOWN ? "\n... " + cells.size() + " cells in all" : "");
    }
}
