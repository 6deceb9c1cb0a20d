package dev.orthant.conformance.shrinking;

import static dev.orthant.algebra.Aggregates.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.GeneratedQuery;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import io.vavr.collection.List;
import io.vavr.collection.Stream;
import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Engines that are wrong on purpose, in one small way each. What they fail on shrinks to just that. */
class ShrinkerTest {
    private static final Column<Long> K = Columns.integer("k");
    private static final Column<Long> X = Columns.integer("x");
    private static final Options LONG = Options.PORTABLE.withSteps(8);

    /** Keeps one cell too many in every {@code top} and {@code bottom}. */
    private static final Engine GENEROUS_TOP = query -> {
        QueryGraph graph = new QueryGraph(List.of(Internals.API.pipeline(query)));
        for (int index = 0; index < graph.steps().size(); index++) {
            Pipeline node = graph.steps().get(index);
            if (node.step() instanceof Step.Top top && top.count() < Long.MAX_VALUE) {
                Step wrong = new Step.Top(top.count() + 1, top.score(), top.descending(), top.per(), top.withTies());
                graph = graph.replace(node, Binder.append(node.previous().get(), wrong));
            }
        }
        return graph.queries().head().run();
    };

    /** Gives 0 for a sum of nothing but nulls. */
    private static final Engine ZERO_SUM = query -> {
        String script = RunnableScript.of(query).replaceAll("\\bsum\\((\\w+)\\)", "sum(coalesce($1, 0))");
        return parse(script).run();
    };

    private static Query parse(String script) {
        return Script.parse(script).check(Host.create()).get(0).query();
    }

    private static Consumer<List<Query>> agreesWith(Engine engine) {
        return queries -> Agreement.check(engine, queries.head());
    }

    /** Generated queries of five steps or more, on which an engine gives wrong cells. */
    private static Stream<GeneratedQuery> failing(Engine engine, String word) {
        return Stream.range(0L, 3_000L)
                .map(seed -> Queries.of(seed, LONG))
                .filter(each -> Internals.API.pipeline(each.query()).length() >= 5
                        && each.query().toScript().contains(word)
                        && Shrinker.failureOf(agreesWith(engine), List.of(each.query()))
                                .exists(failure -> failure.getMessage().contains("but got")));
    }

    private static Shrinker.Result shrink(List<Query> queries, Consumer<List<Query>> property, Duration time) {
        return Shrinker.shrink(
                queries, property, Shrinker.failureOf(property, queries).get(), time);
    }

    private static QueryGraph minimal(List<Query> queries, Consumer<List<Query>> property) {
        Shrinker.Result result = shrink(queries, property, Duration.ofMinutes(1));
        assertThat(result.minimal()).isTrue();
        return result.graph();
    }

    private static Query numbers(int count) {
        CubeBuilder builder = Cube.builder().dimensions(K).members(X, Columns.text("note"));
        List.range(0, count).forEach(number -> builder.add(number, 7 * number, "n" + number));
        return builder.build().query("numbers");
    }

    @Test
    void aWrongTopShrinksToThatStepOnTwoCells() {
        assertThat(failing(GENEROUS_TOP, "| top").take(4)).hasSize(4).allSatisfy(generated -> {
            QueryGraph shrunk = minimal(List.of(generated.query()), agreesWith(GENEROUS_TOP));
            assertThat(shrunk.steps()).hasSize(1);
            assertThat(shrunk.cells()).isBetween(1L, 2L);
            assertThat(shrunk.queries().head().toScript()).containsPattern("\\| (top|bottom) [01] by \\S+;");
        });
    }

    @Test
    void aWrongSumOfNullsShrinksToThatSumOfOneNull() {
        assertThat(failing(ZERO_SUM, " sum(").take(2)).hasSize(2).allSatisfy(generated -> {
            QueryGraph shrunk = minimal(List.of(generated.query()), agreesWith(ZERO_SUM));
            assertThat(shrunk.steps()).hasSize(1);
            assertThat(shrunk.cells()).isLessThanOrEqualTo(2);
            assertThat(RunnableScript.of(shrunk.queries().head())).contains("sum(");
        });
    }

    @Test
    void aFailureGivesAScriptThatFailsTooItsSeedAndItsCommand() {
        GeneratedQuery generated = failing(GENEROUS_TOP, "| top").head();
        String message = catchThrowable(() -> Agreement.assertAgrees(GENEROUS_TOP, generated))
                .getMessage();
        assertThat(message)
                .startsWith("Queries.of(" + generated.seed() + "L, ")
                .contains(".ci/quick conformance 'ShrinkerTest#aFailureGivesAScriptThatFailsTooItsSeedAndItsCommand'");
        Query printed = parse(message.split("\n\n", -1)[1]);
        assertThat(printed.run(GENEROUS_TOP)).isNotEqualTo(printed.run());
    }

    @Test
    void aLargeCubeShrinksToTheCellThatMatters() {
        Query query = numbers(5_000)
                .derive(Functions.when(K.ge(0), X.plus(0)).as(X))
                .where(K.gt(10).and(X.ne(3)));
        QueryGraph shrunk = minimal(
                List.of(query),
                queries -> assertThat(queries.head().run().stream().flatMap(cell -> cell.values().stream()))
                        .doesNotContain(7L * 4_321));
        assertThat(RunnableScript.of(shrunk.queries().head()))
                .isEqualTo("let numbers = values (x) [\n  (30247)] dimensions ();\nnumbers;\n");
    }

    @Test
    void anotherKindOfFailureDoesNotCount() {
        Engine twoBugs = query -> {
            if (query.run().size() < 3) {
                throw new IllegalStateException("The other bug.");
            }
            return query.where(Functions.value(false)).run();
        };
        Shrinker.Result result = shrink(List.of(numbers(20)), agreesWith(twoBugs), Duration.ofMinutes(1));
        assertThat(result.failure()).hasMessageContaining("expected 3 cells, but got 0");
    }

    @Test
    void queriesThatShrinkTogetherKeepTheirSharedSource() {
        Query facts = numbers(20);
        List<Query> queries = List.of(facts.where(K.gt(3)), facts.by().aggregate(sum(X).as(X)));
        QueryGraph shrunk = minimal(queries, both -> {
            boolean shared =
                    new QueryGraph(both.map(Internals.API::pipeline)).sources().size() == 1;
            assertThat(shared && both.head().run().size() > both.last().run().size())
                    .isFalse();
        });
        assertThat(shrunk.sources()).hasSize(1);
        assertThat(shrunk.steps()).hasSize(1);
        assertThat(shrunk.cells()).isEqualTo(2);
    }

    @Test
    void withoutTimeTheFailureIsReportedAsItIs() {
        Query query = numbers(20).top(3, X);
        Shrinker.Result result = shrink(List.of(query), agreesWith(GENEROUS_TOP), Duration.ZERO);
        assertThat(result.minimal()).isFalse();
        assertThat(result.graph().roots()).containsExactly(Internals.API.pipeline(query));
    }

    @Test
    void anExceptionOfAPropertyIsShrunkAndKeptAsTheCause() {
        assertThatThrownBy(() -> Shrinker.assertHolds("Numbers", numbers(20).top(3, X), query -> {
                    throw new IllegalStateException("Always.");
                }))
                .hasMessageStartingWith("Numbers fails. Shrunk:\n\nlet numbers = values () [")
                .hasCauseInstanceOf(IllegalStateException.class);
    }
}
