package dev.orthant.conformance.whole;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Functions.abs;
import static dev.orthant.algebra.Functions.coalesce;
import static dev.orthant.algebra.Functions.when;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.Keys.set;
import static dev.orthant.algebra.Windows.rank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.io.View;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever the API takes, each later stage takes too, on a thread with the usual stack. */
class QueryLimitsTest {
    private static final int USUAL_STACK = 1 << 20;
    private static final Column<Long> KEY = integer("key");
    private static final Column<Long> VALUE = integer("value");
    private static final Query FACTS = Cube.builder()
            .dimensions(KEY)
            .members(VALUE)
            .add(1, 5)
            .add(2, 7)
            .build()
            .query("facts");

    /** The last that the limit lets through. */
    private static <T> T grown(T start, UnaryOperator<T> step) {
        T last = start;
        for (int count = 0; count < 100_000; count++) {
            try {
                last = step.apply(last);
            } catch (LimitException limit) {
                assertThat(count).as(limit.getMessage()).isGreaterThan(50);
                return last;
            }
        }
        throw new AssertionError("No limit was met.");
    }

    private static void onUsualStack(Runnable work) throws Exception {
        FutureTask<Boolean> task = new FutureTask<>(work, true);
        new Thread(null, task, "usual stack", USUAL_STACK).start();
        task.get();
    }

    private static void assertAllStagesTake(Query query) {
        Cube asWritten = query.run(Engine.memory().unoptimized());
        assertThat(query.run()).isEqualTo(asWritten);
        assertThat(query.run(MaterializedCubes.on(Engine.memory()).materialize("kept", query)))
                .isEqualTo(asWritten);
        assertThat(query.explain()).contains("facts");
        assertThat(query.toScript()).contains("facts");
        assertThat(Sql.of(query, Dialect.POSTGRES)).contains("facts");
        assertThat(View.of(asWritten).toString()).contains("cell");
    }

    static Stream<Named<UnaryOperator<Query>>> steps() {
        return Stream.of(
                named("where", query -> query.where(VALUE.gt(0))),
                named("derive", query -> query.derive(VALUE.plus(1).as(VALUE))),
                named("by", query -> query.by(KEY).aggregate(sum(VALUE).as(VALUE))),
                named("rank", query -> query.derive(rank(VALUE).as(VALUE))),
                named("top", query -> query.top(2, VALUE)),
                named("join", query -> query.join(FACTS.select())),
                named("join on the right", query -> FACTS.select().leftJoin(query)),
                named("union", query -> query.union(FACTS)),
                named("a step that changes nothing", query -> query.rename()));
    }

    @ParameterizedTest
    @MethodSource("steps")
    void theLongestQuery(UnaryOperator<Query> step) throws Exception {
        onUsualStack(() -> assertAllStagesTake(grown(FACTS, step)));
    }

    static Stream<Named<UnaryOperator<Expression<Long>>>> operations() {
        return Stream.of(
                named("negate", Expression::negate),
                named("abs", inner -> abs(inner)),
                named("coalesce", inner -> coalesce(inner, KEY)),
                named("case", inner -> when(VALUE.gt(6), KEY).otherwise(inner)));
    }

    @ParameterizedTest
    @MethodSource("operations")
    void theDeepestExpression(UnaryOperator<Expression<Long>> operation) throws Exception {
        Expression<Long> deepest = QueryLimitsTest.<Expression<Long>>grown(VALUE, inner -> {
            Expression<Long> outer = operation.apply(inner);
            FACTS.derive(outer.as(VALUE));
            return outer;
        });
        onUsualStack(() -> assertAllStagesTake(FACTS.derive(deepest.as(VALUE))));
    }

    @Test
    void keysNestOnlySoDeep() throws Exception {
        Key deepest = QueryLimitsTest.<Key>grown(KEY, inner -> set(inner));
        onUsualStack(() -> assertAllStagesTake(FACTS.by(rollup(), deepest).aggregate(count().as(VALUE))));
    }

    private static Column<?>[] columns(int count) {
        return IntStream.range(0, count).mapToObj(index -> integer("c" + index)).toArray(Column<?>[]::new);
    }

    @Test
    void theWidestCube() throws Exception {
        Column<?>[] columns = columns(10_000);
        Query wide = Cube.builder()
                .members(columns)
                .add(LongStream.range(0, columns.length).boxed().toArray())
                .build()
                .query("facts");
        Member[] sums = IntStream.range(9_700, columns.length)
                .mapToObj(index -> sum(integer("c" + index)).as("c" + index))
                .toArray(Member[]::new);
        Query filtered = wide.where(columns[7].eq(7));
        onUsualStack(() -> {
            assertThat(filtered.run()).isEqualTo(wide.run());
            assertAllStagesTake(filtered.by().aggregate(sums));
        });
    }

    @Test
    void aWiderOneIsRefused() {
        assertThatThrownBy(() -> Cube.builder().members(columns(20_001)))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("20,000");
    }
}
