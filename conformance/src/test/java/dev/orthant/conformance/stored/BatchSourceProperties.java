package dev.orthant.conformance.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.engine.streaming.BatchSource;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.testing.Folders;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The engine streams any source that gives batches, with no help from a stored cube. */
class BatchSourceProperties {
    private static final Workers WORKERS = new Workers(Runnable::run, 1);

    /** Cuts a table into batches at random, some empty. It skips all that its condition allows, and promises nothing. */
    private record Chopped(Source whole, SpillBudget budget, long seed) implements BatchSource {
        @Override
        public String name() {
            return whole.name();
        }

        @Override
        public Heading heading() {
            return whole.heading();
        }

        @Override
        public long estimatedCells() {
            return whole.estimatedCells();
        }

        @Override
        public BatchStream scan(Scheduler scheduler, List<String> columns, TypedExpression condition) {
            return batches -> {
                Table cells = new Execution(WORKERS)
                        .run(Filter.of(Scan.of(whole), condition))
                        .select(columns);
                Random random = new Random(seed);
                int from = 0;
                do {
                    int to = Math.min(cells.size(), from + random.nextInt(cellsInBudget(columns) + 1));
                    batches.accept(cells.take(IntStream.range(from, to).toArray()));
                    from = to;
                } while (from < cells.size());
            };
        }
    }

    private static Plan chopped(Query query, SpillBudget budget, long seed) {
        return Plans.replace(
                Internals.API.written(query),
                node -> node instanceof Scan scan
                        ? Option.of(Scan.of(new Chopped(scan.source(), budget, seed)))
                        : Option.none());
    }

    private static Engine streaming(long seed, Path folder) {
        return query -> {
            Random random = new Random(seed);
            Plan plan = chopped(
                    query, new SpillBudget(List.of(1, 500, 2000, 1 << 20).get(random.nextInt(4)), folder), seed);
            return Internals.API.cube(
                    query,
                    new Execution(WORKERS)
                            .run(
                                    random.nextInt(4) == 0
                                            ? plan
                                            : Optimizer.optimize(plan).plan()));
        };
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    @Property(tries = 300, seed = "87")
    void anyQueryGivesWhatItDoesOnWholeTables(@ForAll("seeds") long seed) {
        Folders.inTemporary(folder -> Agreement.assertAgrees(streaming(seed, folder), Queries.of(seed, Options.ALL)));
    }

    @Property(tries = 200, seed = "88")
    void soDoTotalsThatDoNotFit(@ForAll("seeds") long seed) {
        Folders.inTemporary(
                folder -> Agreement.assertAgrees(streaming(seed, folder), Queries.totals(seed, Options.ALL)));
    }

    @Example
    void aMergeWithManyGroupsSpillsAndGivesSmallBatches() {
        Column<Long> key = Columns.integer("key");
        CubeBuilder facts = Cube.builder().members(key);
        new Random(1).longs(20_000, 0, 10_000).forEach(facts::add);
        Query query = facts.build().query().by(key).aggregate(Aggregates.count().as("n"));
        Folders.inTemporary(folder -> {
            java.util.List<Table> batches = new ArrayList<>();
            new Execution(WORKERS)
                    .pieces(chopped(query, new SpillBudget(20_000, folder), 1), batch -> batches.add(batch.compact()));
            assertThat(batches).allSatisfy(batch -> assertThat(batch.size()).isLessThan(500));
            Table cells = BatchStream.concatenate(new Scheduler(Runnable::run, 1), batches);
            assertThat(Internals.API.cube(query, cells)).isEqualTo(query.run());
        });
    }
}
