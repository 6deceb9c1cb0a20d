package dev.orthant.algebra.engine;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.Keys.sets;
import static dev.orthant.algebra.Windows.rank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.LimitException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ExecutionTest {
    private static final int CELLS = 40_000;
    private static final Column<Long> A = integer("a");
    private static final Column<Long> B = integer("b");
    private static final Column<Long> C = integer("c");
    private static final Column<Long> VALUE = integer("value");
    private static final Column<Long> TOTAL = integer("total");
    private static final Query FACTS = facts();

    private final ExecutorService pool = Executors.newFixedThreadPool(4);

    private static Query facts() {
        CubeBuilder builder = Cube.builder().members(A, B, C, VALUE);
        for (int row = 0; row < CELLS; row++) {
            builder.add(row % 10, row / 10 % 5, row / 50 % 2, row);
        }
        return builder.build().query();
    }

    @AfterEach
    void stopThreads() {
        pool.shutdownNow();
    }

    /** A sum that tells of each value that it is given, and counts the handles that it combines. */
    private static final class WatchedSum extends AggregateFunction<Long, Long> {
        final AtomicInteger combined = new AtomicInteger();
        private final Runnable onAdd;

        WatchedSum(AggregateKind kind, Runnable onAdd) {
            super(kind, TOTAL, VALUE);
            this.onAdd = onAdd;
        }

        @Override
        protected Long start() {
            return 0L;
        }

        @Override
        protected Long add(Long handle, Cell arguments) {
            onAdd.run();
            return handle + arguments.require(VALUE);
        }

        @Override
        protected Long combine(Long handle, Long other) {
            combined.incrementAndGet();
            return handle + other;
        }

        @Override
        protected Long finish(Long handle) {
            return handle;
        }
    }

    private static Query cubed(Expression<Long> aggregate) {
        return FACTS.by(cube(A, B, C)).aggregate(aggregate.as(TOTAL));
    }

    @Test
    void totalsComeFromTheSmallestParentAndNotFromTheCells() {
        AtomicInteger added = new AtomicInteger();
        WatchedSum watched = new WatchedSum(AggregateKind.DISTRIBUTIVE, added::incrementAndGet);
        assertThat(cubed(watched.apply(VALUE)).run(Engine.memory(pool, 1)))
                .isEqualTo(cubed(sum(VALUE)).run());
        assertThat(added).hasValue(CELLS);
        // Three from the 100 finest groups; a from ac; b and c from bc; the grand total from c.
        assertThat(watched.combined).hasValue(3 * 100 + 20 + 2 * 10 + 2);
    }

    @Test
    void aGuardedAggregateRollsUpToo() {
        AtomicInteger added = new AtomicInteger();
        Expression<Boolean> least = VALUE.eq(min(VALUE));
        Cube totals = cubed(new WatchedSum(AggregateKind.DISTRIBUTIVE, added::incrementAndGet)
                        .apply(VALUE)
                        .where(least))
                .run();
        assertThat(totals).isEqualTo(cubed(min(VALUE)).run());
        assertThat(added).hasValue(100);
    }

    @Test
    void aHolisticAggregateSeesTheCellsOfEachGranularity() {
        AtomicInteger added = new AtomicInteger();
        assertThat(cubed(new WatchedSum(AggregateKind.HOLISTIC, added::incrementAndGet).apply(VALUE))
                        .run())
                .isEqualTo(cubed(sum(VALUE)).run());
        assertThat(added).hasValue(8 * CELLS);
    }

    @Test
    void aScanRunsOnTheCallersThreadAndOnThePool() {
        CountDownLatch both = new CountDownLatch(2);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        WatchedSum watched = new WatchedSum(AggregateKind.DISTRIBUTIVE, () -> {
            if (threads.add(Thread.currentThread())) {
                both.countDown();
                await(both);
            }
        });
        FACTS.by(A).aggregate(watched.apply(VALUE).as(TOTAL)).run(Engine.memory(pool, 2));
        assertThat(threads).hasSize(2).contains(Thread.currentThread());
    }

    private static void await(CountDownLatch latch) {
        try {
            assertThat(latch.await(1, TimeUnit.MINUTES)).isTrue();
        } catch (InterruptedException interrupt) {
            throw new AssertionError(interrupt);
        }
    }

    @Test
    void aPoolThatRefusesOrNeverRunsItsTasksOnlyCostsTime() {
        pool.shutdown();
        Cube expected = cubed(sum(VALUE)).run();
        assertThat(cubed(sum(VALUE)).run(Engine.memory(pool, 4))).isEqualTo(expected);
        assertThat(cubed(sum(VALUE)).run(Engine.memory(task -> {}, 4))).isEqualTo(expected);
    }

    @Test
    void anInterruptCancelsWithinABatch() {
        AtomicInteger added = new AtomicInteger();
        Query query = cubed(new WatchedSum(AggregateKind.DISTRIBUTIVE, () -> {
                    added.incrementAndGet();
                    Thread.currentThread().interrupt();
                })
                .apply(VALUE));
        try {
            assertThatThrownBy(() -> query.run(Engine.memory(pool, 1))).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(added).hasValue(Rows.BATCH);
    }

    @Test
    void manyThreadsShareOneCube() throws Exception {
        Query query = FACTS.by(rollup(A, B))
                .aggregate(
                        median(VALUE).as("middle"),
                        sum(VALUE).where(VALUE.gt(avg(VALUE))).as(TOTAL))
                .derive(rank(TOTAL).as("place"));
        Cube expected = query.run(Engine.memory(pool, 1));
        Callable<Cube> run = () -> query.run(Engine.memory(pool, 4));
        for (Future<Cube> result : pool.invokeAll(Collections.nCopies(24, run))) {
            assertThat(result.get()).isEqualTo(expected);
        }
    }

    @Test
    void aJavaFunctionOfAColumnIsCalledOnceForEachValueThatACellHas() {
        List<Long> asked = Collections.synchronizedList(new ArrayList<>());
        Expression<Long> half = A.map(TOTAL, value -> {
            asked.add(value);
            return value / 2;
        });
        assertThat(FACTS.where(A.lt(4)).by(half.as(TOTAL)).aggregate().run().size())
                .isEqualTo(2);
        assertThat(asked).containsExactlyInAnyOrder(0L, 1L, 2L, 3L);
    }

    @Test
    void aValueThatNoCellHasIsNoError() {
        Expression<Number> huge = A.times(Long.MAX_VALUE / 2);
        assertThat(FACTS.where(A.le(2))
                        .by()
                        .aggregate(max(huge).as(TOTAL))
                        .run()
                        .at()
                        .get(TOTAL))
                .contains(Long.MAX_VALUE - 1);
        assertThat(FACTS.by()
                        .aggregate(max(huge).where(A.le(2)).as(TOTAL))
                        .run()
                        .at()
                        .get(TOTAL))
                .contains(Long.MAX_VALUE - 1);
        assertThatThrownBy(() -> FACTS.by().aggregate(max(huge).as(TOTAL)).run())
                .hasMessageContaining("Integer overflow");
    }

    @Test
    void aSumOverflowsOnlyIfItsResultDoes() {
        CubeBuilder builder = Cube.builder().members(A, B, VALUE);
        for (int row = 0; row < 100; row++) {
            builder.add(row / 50, row % 2, row / 50 == row % 2 ? Long.MAX_VALUE : -Long.MAX_VALUE);
        }
        Query facts = builder.build().query();
        assertThat(facts.by(sets(A, B)).aggregate(sum(VALUE).as(TOTAL)).run().stream()
                        .map(cell -> cell.require(TOTAL)))
                .containsExactly(0L, 0L, 0L, 0L);
        assertThatThrownBy(() -> facts.by(A, B).aggregate(sum(VALUE).as(TOTAL)).run())
                .hasMessageContaining("Integer overflow");
    }

    @Test
    void theEndsOfTheIntegersAreNotTakenForNull() {
        Query facts = Cube.builder()
                .members(A, VALUE)
                .add(1, Long.MIN_VALUE)
                .add(2, Long.MAX_VALUE)
                .add(3, null)
                .build()
                .query();
        assertThat(facts.by(A).aggregate(min(VALUE).as("low"), max(VALUE).as("high")).run().stream()
                        .map(Cell::values))
                .containsExactly(
                        Arrays.asList(1L, Long.MIN_VALUE, Long.MIN_VALUE),
                        Arrays.asList(2L, Long.MAX_VALUE, Long.MAX_VALUE),
                        Arrays.asList(3L, null, null));
    }

    @Test
    void aCrossJoinThatCannotFitIsRefusedWithItsCount() {
        Query many = FACTS.by(VALUE).aggregate().crossJoin(FACTS.by(A).aggregate());
        assertThatThrownBy(() -> many.crossJoin(many.rename(VALUE.as("other"), A.as("another")))
                        .run())
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("160,000,000,000 cells");
    }

    @Test
    void aFillThatCannotFitIsRefusedWithItsCount() {
        Query ends = Cube.builder()
                .dimensions(A)
                .add(Long.MIN_VALUE)
                .add(Long.MAX_VALUE)
                .build()
                .query();
        assertThatThrownBy(() -> ends.fill(A).run())
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("18,446,744,073,709,551,616 cells");
        Query days = FACTS.by(VALUE)
                .aggregate()
                .crossJoin(
                        Cube.builder().dimensions(A).add(1).add(100_000).build().query());
        assertThatThrownBy(() -> days.fill(A).run())
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("4,000,000,000 cells");
    }

    @Test
    void countingTheTextsOfAJavaFunctionCallsItOnceForEachValue() {
        AtomicInteger calls = new AtomicInteger();
        Expression<String> name = A.map(Columns.text("name"), value -> {
            calls.incrementAndGet();
            return value == 0 ? null : "n" + value;
        });

        assertThat(FACTS.by()
                        .aggregate(Aggregates.count(name).as(TOTAL))
                        .run()
                        .at()
                        .get(TOTAL))
                .contains(CELLS * 9L / 10);
        assertThat(calls).hasValue(10);
    }

    @Test
    void keysThatAFilterLeavesFewValuesOfKeepThemInEveryTotal() {
        CubeBuilder builder = Cube.builder().members(A, B, C, VALUE);
        CubeBuilder kept = Cube.builder().members(A, B, C, VALUE);
        for (int row = 0; row < CELLS; row++) {
            Object[] values = {row % 97 == 0 ? null : row % 50, row * 7 % 211, row * 13 % 1999, row};
            builder.add(values);
            if (row % 97 == 0 || row % 50 == 7 || row % 50 == 31) {
                kept.add(values);
            }
        }
        Query filtered = builder.build().query().where(A.isNull().or(A.eq(7)).or(A.eq(31)));
        Map<List<Object>, Long> expected = new HashMap<>();
        kept.build().stream().forEach(cell -> {
            List<Object> position = new ArrayList<>(cell.values().subList(1, 4));
            for (int key = 3; key >= 0; key--) {
                Collections.fill(position.subList(key, 3), All.ALL);
                expected.merge(new ArrayList<>(position), cell.require(VALUE), Long::sum);
            }
        });

        assertThat(filtered.by(rollup(A, B, C)).aggregate(sum(VALUE).as(TOTAL)).run().stream()
                        .collect(Collectors.toMap(Cell::position, cell -> cell.require(TOTAL))))
                .isEqualTo(expected);
    }
}
