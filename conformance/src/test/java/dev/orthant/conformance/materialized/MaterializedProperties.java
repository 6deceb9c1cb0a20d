package dev.orthant.conformance.materialized;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.GeneratedQuery;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.conformance.reference.Reference;
import dev.orthant.conformance.shrinking.RunnableScript;
import dev.orthant.conformance.shrinking.Shrinker;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.assertj.core.api.Assertions;
import org.jspecify.annotations.Nullable;

class MaterializedProperties {
    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    private static List<List<@Nullable Object>> sales(RandomSales shop, int most) {
        return new ArrayList<>(
                Stream.generate(shop::sale).limit(shop.random().nextInt(most)).toList());
    }

    private static void atLeast(String label, Object value, double share) {
        Statistics.label(label)
                .coverage(coverage -> coverage.check(value).percentage(percent -> {
                    Assertions.assertThat(percent).as("%s: %s", label, value).isGreaterThan(share);
                }));
    }

    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    @Property(tries = 120, seed = "81")
    void aQueryAnsweredFromMaterializedCubesGivesWhatTheReferenceDoes(@ForAll("seeds") long seed) {
        RandomSales shop = new RandomSales(seed);
        Query facts = shop.cube(sales(shop, 40)).query();
        // The first two are kept, and the others are asked.
        io.vavr.collection.List<Query> queries = io.vavr.collection.List.range(0, 8)
                .map(index -> index < 2 ? shop.detailed() : shop.question())
                .map(totals -> totals.apply(facts));
        Shrinker.assertHolds("RandomSales(" + seed + "L)", queries, all -> {
            MaterializedCubes cubes = MaterializedCubes.on(Engine.memory())
                    .materialize("a", all.get(0))
                    .materialize("b", all.get(1));
            for (Query query : all.drop(2)) {
                Agreement.check(cubes, query);
                Statistics.label("derived").collect(cubes.explain(query).contains(": used by ("));
            }
        });
        atLeast("derived", true, 30);
        atLeast("derived", false, 15);
    }

    /** Any query can be kept, and so can each of its beginnings. */
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    @Property(tries = 120, seed = "82")
    void anyQueryGoesOnFromItsMaterializedBeginnings(@ForAll("seeds") long seed) {
        GeneratedQuery generated = Queries.of(seed, Options.ALL);
        Shrinker.assertHolds(generated.toString(), generated.query(), query -> assertGoesOn(query, seed));
        atLeast("used", true, 50);
    }

    private static void assertGoesOn(Query query, long seed) {
        Random random = new Random(seed);
        List<Query> beginnings = new ArrayList<>();
        for (Option<Pipeline> step = Option.of(Internals.API.pipeline(query));
                step.isDefined();
                step = step.get().previous()) {
            beginnings.add(0, Internals.API.query(step.get()));
        }
        MaterializedCubes cubes = MaterializedCubes.on(Engine.memory());
        for (Query beginning : beginnings) {
            try {
                String name = "c" + cubes.names().size();
                cubes = random.nextBoolean() ? cubes.materialize(name, beginning) : cubes;
            } catch (DataException error) {
                Assertions.assertThat(Reference.of(beginning).error().isDefined())
                        .as("%s is due", error)
                        .isTrue();
            }
        }
        Engine sharing = cubes.sharing(beginnings);
        beginnings.forEach(beginning -> Agreement.check(sharing, beginning));
        Statistics.label("used").collect(cubes.explain(query).contains(": used "));
    }

    /** Totals of any source and any aggregates, with extreme values. */
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    @Property(tries = 200, seed = "83")
    void anyTotalsFollowTheirFacts(@ForAll("seeds") long seed) {
        GeneratedQuery generated = Queries.totals(seed, Options.ALL);
        Shrinker.assertHolds(generated.toString(), generated.query(), MaterializedProperties::assertFollows);
        atLeast("follows", true, 40);
        atLeast("reads the facts", true, 90);
    }

    private static void assertFollows(Query query) {
        Pipeline first = Internals.API.pipeline(query);
        while (first.previous().isDefined()) {
            first = first.previous().get();
        }
        MemorySource source = (MemorySource) ((Scan) first.plan()).source();
        Cube facts = Internals.API.cube(Internals.API.query(first), source.table());
        if (Reference.of(query).error().isDefined()) {
            return;
        }
        // The query reads these very columns, so it follows them out and in again.
        MaterializedCubes cubes = MaterializedCubes.of(facts).materialize("totals", query);
        MaterializedCubes again = cubes.delete(facts).insert(facts);
        MaterializedCubes updated = cubes.update(facts, facts);
        Agreement.check(unused -> again.cube("totals"), query);
        Agreement.check(unused -> updated.cube("totals"), query);
        Statistics.label("follows")
                .collect(cubes.explainMaintenance("totals").matches("A change (touches|recomputes the).*"));
        Statistics.label("reads the facts")
                .collect(!cubes.explainMaintenance("totals").startsWith("It does not"));
    }

    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    @Property(tries = 60, seed = "84")
    void anySequenceOfChangesEqualsComputingAfresh(@ForAll("seeds") long seed) {
        RandomSales shop = new RandomSales(seed);
        Random random = shop.random();
        List<List<@Nullable Object>> sales = sales(shop, 30);
        List<UnaryOperator<Query>> kept = new ArrayList<>();
        MaterializedCubes cubes = MaterializedCubes.of(shop.cube(sales));
        List<Runnable> checks = new ArrayList<>();
        for (int change = 0; change < 6; change++) {
            if (change == 0 || change == 2) {
                UnaryOperator<Query> totals = shop.detailed();
                cubes = cubes.materialize("c" + kept.size(), totals.apply(cubes.facts()));
                Statistics.label("upkeep")
                        .collect(cubes.explainMaintenance("c" + kept.size()).split(":", 2)[0]);
                kept.add(totals);
            }
            List<List<@Nullable Object>> deleted = new ArrayList<>(sales);
            Collections.shuffle(deleted, random);
            deleted = deleted.subList(
                    0, Math.min(sales.size(), random.nextInt(12) == 0 ? sales.size() : random.nextInt(6)));
            deleted.forEach(sales::remove);
            List<List<@Nullable Object>> inserted = sales(shop, 7);
            if (!sales.isEmpty() && shop.isRaw()) {
                inserted.addAll(Collections.nCopies(random.nextInt(3), sales.get(0)));
            }
            sales.addAll(inserted);
            cubes = random.nextBoolean()
                    ? cubes.update(shop.cube(deleted), shop.cube(inserted))
                    : cubes.delete(shop.cube(deleted)).insert(shop.cube(inserted));
            checks.add(check(cubes, shop.cube(sales), List.copyOf(kept), shop.question()));
        }
        // Each version is read only after all the later ones were made from it.
        checks.forEach(Runnable::run);
        atLeast("upkeep", "A change touches only its own cells.", 2);
        atLeast("upkeep", "A change recomputes the groups that it touches.", 10);
        atLeast("upkeep", "A change recomputes it", 0);
        atLeast("derived", true, 20);
    }

    /** The answer follows from all the changes before it, so the query alone cannot be shrunk. */
    private static void assertAnswers(Cube answer, Query afresh) {
        try {
            Agreement.check(unused -> answer, afresh);
        } catch (AssertionError wrong) {
            throw new AssertionError(RunnableScript.of(afresh) + "\n" + wrong.getMessage(), wrong);
        }
    }

    private static Runnable check(
            MaterializedCubes version, Cube afresh, List<UnaryOperator<Query>> kept, UnaryOperator<Query> question) {
        return () -> {
            Assertions.assertThat(version.facts().run()).isEqualTo(afresh);
            for (int index = 0; index < kept.size(); index++) {
                Cube cube = version.cube("c" + index);
                assertAnswers(cube, kept.get(index).apply(afresh.query()));
            }
            Query asked = question.apply(version.facts());
            Cube answer = asked.run(version);
            assertAnswers(answer, question.apply(afresh.query()));
            Statistics.label("derived").collect(version.explain(asked).contains(": used by ("));
        };
    }
}
