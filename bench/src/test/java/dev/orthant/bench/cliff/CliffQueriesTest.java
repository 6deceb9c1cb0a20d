package dev.orthant.bench.cliff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Values;
import dev.orthant.bench.race.Contest;
import dev.orthant.bench.race.MemorySide;
import dev.orthant.dsl.Script;
import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CliffQueriesTest {
    private static final int ROWS = 1000;

    @Test
    void everyStepFunctionAndAggregateIsGenerated() throws Exception {
        MemorySide memory = new MemorySide();
        Set<Object> seen = new HashSet<>();
        for (int index = 0; index < 1500; index++) {
            Contest contest = CliffQueries.query(1, index, ROWS);
            Query query = Script.parse(contest.script())
                    .check(memory.host(contest))
                    .get(0)
                    .query();
            collect(Internals.API.pipeline(query), seen);
        }
        // A choice of values by a Java function has neither a script nor SQL.
        List<Class<?>> steps = records(Step.class)
                .filter(step -> step != Step.RestrictDomain.class)
                .toList();
        assertThat(seen)
                .containsAll(steps)
                .containsAll(List.of(Scalar.values()))
                .containsAll(List.of(BuiltInAggregate.values()))
                .containsAll(List.of(WindowFunction.values()))
                .containsAll(List.of(Step.BinaryOperation.values()))
                .containsAll(List.of(KeyClause.Form.values()));
    }

    private static Stream<Class<?>> records(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(CliffQueriesTest::records)
                : Stream.of(type);
    }

    /** Adds the class of each record in a pipeline, and each enum constant. */
    private static void collect(Object part, Set<Object> seen) throws Exception {
        if (part instanceof Pipeline pipeline) {
            collect(List.of(pipeline.previous(), pipeline.step()), seen);
        } else if (part instanceof Iterable<?> parts) {
            for (Object each : parts) {
                collect(each, seen);
            }
        } else if (part instanceof Enum<?>) {
            seen.add(part);
        } else if (part instanceof Record && part.getClass().getPackage().equals(Step.class.getPackage())) {
            seen.add(part instanceof UnresolvedExpression.Cast ? Scalar.CAST : part.getClass());
            for (RecordComponent component : part.getClass().getRecordComponents()) {
                collect(component.getAccessor().invoke(part), seen);
            }
        }
    }

    @Test
    void aQueryDependsOnItsSeedAndNotOnEarlierQueries() {
        List<String> forwards = IntStream.range(0, 200)
                .mapToObj(index -> CliffQueries.query(7, index, ROWS).script())
                .toList();
        for (int index = 199; index >= 0; index--) {
            assertThat(CliffQueries.query(7, index, ROWS).script()).isEqualTo(forwards.get(index));
        }
        assertThat(CliffQueries.query(8, 0, ROWS).script()).isNotEqualTo(forwards.get(0));
    }

    @Test
    void theValuesOfEachKindAscendWithTheirCodes() {
        for (ValueKind kind : ValueKind.values()) {
            int count = Distribution.DISTINCT.count(kind, ROWS);
            assertThat(IntStream.range(0, count)
                            .mapToObj(code -> kind.value(code, count))
                            .toList())
                    .doesNotHaveDuplicates()
                    .isSortedAccordingTo(Values::compare);
        }
    }
}
