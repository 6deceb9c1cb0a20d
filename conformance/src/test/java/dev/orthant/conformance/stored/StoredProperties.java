package dev.orthant.conformance.stored;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.storage.ubtree.StoredSource;
import dev.orthant.algebra.storage.ubtree.UbTreeBuilder;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.GeneratedQuery;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.conformance.shrinking.Shrinker;
import dev.orthant.testing.Folders;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class StoredProperties {
    private static final Workers WORKERS = new Workers(Runnable::run, 1);

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    /** Runs queries with each source in a file, ordered by any of its columns, and with room for very few cells. */
    private static Engine stored(long seed, Path folder) {
        return query -> {
            Random random = new Random(seed);
            SpillBudget budget = new SpillBudget(List.of(1, 500, 2000, 1 << 20).get(random.nextInt(4)), folder);
            IdentityHashMap<Source, StoredSource> sources = new IdentityHashMap<>();
            IdentityHashMap<Plan, Plan> done = new IdentityHashMap<>();
            Plan plan = Internals.API.written(query);
            for (Plan node : Plans.nodes(plan)) {
                done.put(
                        node,
                        node instanceof Scan scan
                                ? Scan.of(
                                        sources.computeIfAbsent(scan.source(), source -> store(source, random, budget)))
                                : node.withInputs(node.inputs().map(done::get)));
            }
            try {
                Plan written = requireNonNull(done.get(plan));
                return Internals.API.cube(
                        query,
                        new Execution(WORKERS)
                                .run(
                                        random.nextInt(4) == 0
                                                ? written
                                                : Optimizer.optimize(written).plan()));
            } finally {
                sources.values().forEach(source -> source.tree().close());
            }
        };
    }

    private static StoredSource store(Source source, Random random, SpillBudget budget) {
        List<String> order = source.heading().names().toJavaList();
        Collections.shuffle(order, random);
        try (UbTreeBuilder builder = new UbTreeBuilder(
                source.heading(), FanOutFacts.NONE, order.subList(0, random.nextInt(order.size() + 1)), budget)) {
            builder.add(source.read(source.heading().names(), Expressions.TRUE));
            return new StoredSource(source.name(), "", builder.temporary(), budget);
        }
    }

    @Property(tries = 600, seed = "81")
    void anyQueryOfStoredCubesGivesWhatTheReferenceDoes(@ForAll("seeds") long seed) {
        Folders.inTemporary(folder -> Agreement.assertAgrees(stored(seed, folder), Queries.of(seed, Options.ALL)));
    }

    @Property(tries = 400, seed = "82")
    void totalsThatDoNotFitGiveWhatTheReferenceDoes(@ForAll("seeds") long seed) {
        Folders.inTemporary(folder -> Agreement.assertAgrees(stored(seed, folder), Queries.totals(seed, Options.ALL)));
    }

    @Property(tries = 150, seed = "83")
    void aResultComesBackWithItsCellsItsTotalsAndItsGuards(@ForAll("seeds") long seed) {
        GeneratedQuery generated = Queries.of(seed, Options.ALL);
        Shrinker.assertHolds(generated.toString(), generated.query(), StoredProperties::assertComesBack);
    }

    private static void assertComesBack(Query query) {
        Cube cube;
        try {
            cube = query.run();
        } catch (DataException noResult) {
            return;
        }
        Folders.inTemporary(folder -> {
            cube.save(folder.resolve("result.ocube"));
            try (StoredCube stored = StoredCube.open(folder.resolve("result.ocube"))) {
                assertThat(stored.query().run()).isEqualTo(cube);
                BoundPlan before = Internals.API.pipeline(cube.query()).bound();
                BoundPlan after = Internals.API.pipeline(stored.query()).bound();
                assertThat(after.heading()).isEqualTo(before.heading());
                FanOutFacts saved = before.fanOut().settled();
                assertThat(after.fanOut().row()).isEqualTo(saved.row());
                assertThat(after.fanOut().single()).isEqualTo(saved.single());
                for (String column : cube.schema().columns()) {
                    assertThat(after.fanOut().repeatsOf(column)).isEqualTo(saved.repeatsOf(column));
                }
            }
        });
    }
}
