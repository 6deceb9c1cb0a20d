package dev.orthant.algebra.storage.materialized;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Aggregates.variance;
import static dev.orthant.algebra.Keys.rollup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class MaterializedCubesTest {
    public record Sale(String product, long store, long units) {}

    public record Reading(String product, double weight) {}

    private static final Column<String> PRODUCT = Columns.text("product");
    private static final Column<Long> STORE = Columns.integer("store");
    private static final Column<Long> UNITS = Columns.integer("units");
    private static final Column<Double> WEIGHT = Columns.real("weight");
    private static final Column<String> TYPE = Columns.text("type");
    private static final Column<String> CATEGORY = Columns.text("category");
    private static final Cube SALES =
            sales(new Sale("soap", 1, 3), new Sale("soap", 2, 5), new Sale("tea", 1, 4), new Sale("tea", 1, 4));

    private static Cube sales(Sale... sales) {
        return Cube.of(List.of(sales));
    }

    private static Query totals(Key... keys) {
        return SALES.query().by(keys).aggregate(sum(UNITS).as("total"));
    }

    private static MaterializedCubes keeping(Query query) {
        return MaterializedCubes.of(SALES).materialize("kept", query);
    }

    /** What explain says of the cubes, once the answer is seen to be right. */
    private static String verdict(MaterializedCubes cubes, Query query) {
        assertThat(query.run(cubes)).isEqualTo(query.run());
        return query.explain(cubes).split("\n\n", 2)[0];
    }

    private static Hierarchy kind(@Nullable String typeOfTea) {
        Cube products = Cube.builder()
                .members(PRODUCT, TYPE, CATEGORY)
                .add("soap", "bar", "hygiene")
                .add("tea", typeOfTea, "food")
                .build();
        return Hierarchy.of("kind", products.query(), PRODUCT).then(TYPE).then(CATEGORY);
    }

    @Test
    void theSmallestCubeAnswersAndEachOtherSaysWhyNot() {
        MaterializedCubes cubes = MaterializedCubes.of(SALES)
                .materialize("fine", totals(PRODUCT, STORE))
                .materialize("stores", totals(STORE))
                .materialize("products", totals(PRODUCT))
                .materialize(
                        "large",
                        SALES.query()
                                .where(UNITS.gt(3))
                                .by(PRODUCT)
                                .aggregate(sum(UNITS).as("total")))
                .materialize(
                        "most", SALES.query().by(PRODUCT).aggregate(max(UNITS).as("most")));
        assertThat(verdict(
                        cubes,
                        SALES.query("sales")
                                .by(rollup(PRODUCT))
                                .aggregate(avg(UNITS).as("mean"))))
                .isEqualTo("""
                        Materialized cubes
                          fine: not used: `products` answers from no more cells
                          stores: not used: the key `product` does not follow from its keys
                          products: used by (product) (2 cells)
                          large: not used: it holds only the facts where `units > 3`
                          most: not used: `products` answers from no more cells""");
    }

    @Test
    void aHigherLevelFollowsFromALowerOneUnlessTheRowsSayOtherwise() {
        Hierarchy whole = kind("leaf");
        assertThat(verdict(keeping(totals(whole.level(TYPE))), totals(whole.level(CATEGORY))))
                .contains("kept: used");
        Hierarchy gap = kind(null);
        assertThat(verdict(keeping(totals(gap.level(TYPE))), totals(gap.level(CATEGORY))))
                .contains("kept: not used");
    }

    @Test
    void aKeyWithManyParentsIsNeverRolledUp() {
        Cube tags = Cube.builder()
                .members(PRODUCT, TYPE)
                .add("soap", "a")
                .add("soap", "b")
                .build();
        Key tag = Hierarchy.of("tags", tags.query(), PRODUCT).thenMany(TYPE).level(TYPE);
        assertThat(verdict(keeping(totals(tag)), totals())).contains("a key with many parents");
    }

    @Test
    void aBrokenPromiseOfAHierarchyIsStillAnError() {
        Cube twice = Cube.builder()
                .members(PRODUCT, TYPE)
                .add("soap", "a")
                .add("soap", "b")
                .build();
        Query query =
                totals(Hierarchy.of("kind", twice.query(), PRODUCT).then(TYPE).level(TYPE));
        assertThatThrownBy(() -> query.run(keeping(totals(PRODUCT)))).hasMessageContaining("promises one");
    }

    @Test
    void aHolisticAggregateServesOnlyItsOwnGroups() {
        MaterializedCubes cubes =
                keeping(SALES.query().by(PRODUCT, STORE).aggregate(median(UNITS).as("m")));
        assertThat(verdict(
                        cubes, SALES.query().by(PRODUCT).aggregate(median(UNITS).as("m"))))
                .contains("`median(", "needs the facts of each group");
        assertThat(verdict(
                        cubes,
                        SALES.query()
                                .where(STORE.eq(1))
                                .by(PRODUCT)
                                .aggregate(median(UNITS).as("m"))))
                .contains("kept: used");
    }

    @Test
    void withTheRulesOffACubeAnswersOnlyItsOwnQuery() {
        MaterializedCubes cubes =
                MaterializedCubes.on(Engine.memory().unoptimized()).materialize("kept", totals(STORE));
        assertThat(verdict(cubes, totals())).contains("the rules are off");
        assertThat(verdict(cubes, totals(STORE))).contains("used as it is");
    }

    @Test
    void aQueryOnAnotherVersionOfTheFactsIsNotAnsweredFromThisOne() {
        MaterializedCubes next = keeping(totals(PRODUCT)).insert(sales(new Sale("tea", 1, 1)));
        assertThat(verdict(next, totals(PRODUCT))).contains("it is made from other cells");
    }

    @Test
    void aFactThatIsNotThereCannotBeDeleted() {
        MaterializedCubes cubes = keeping(totals(PRODUCT));
        Sale tea = new Sale("tea", 1, 4);
        assertThatThrownBy(() -> cubes.delete(sales(tea, new Sale("tea", 2, 4))))
                .isInstanceOf(DataException.class)
                .hasMessage("The fact (product = \"tea\", store = 2, units = 4) cannot be deleted: it is not there."
                        + " Nothing was changed.");
        assertThatThrownBy(() -> cubes.delete(sales(tea, tea, tea)))
                .hasMessageContaining("more often than it is there");
        assertThat(cubes.cube("kept")).isEqualTo(totals(PRODUCT).run());
        assertThat(cubes.delete(sales(tea, tea)).cube("kept").size()).isEqualTo(1);
    }

    @Test
    void aChangeMustFitTheFacts() {
        MaterializedCubes cubes = MaterializedCubes.of(totals(PRODUCT).run());
        Cube soap = Cube.builder()
                .members(PRODUCT, Columns.integer("total"))
                .add("soap", 1)
                .build();
        Cube half = Cube.builder()
                .members(PRODUCT, Columns.real("total"))
                .add("jam", 0.5)
                .build();
        assertThatThrownBy(() -> cubes.insert(soap)).hasMessageContaining("has a fact already");
        assertThatThrownBy(() -> cubes.delete(soap)).hasMessageContaining("its position has");
        assertThatThrownBy(() -> cubes.insert(half)).hasMessageContaining("does not fit the column `total`");
        assertThatThrownBy(() -> cubes.insert(SALES)).isInstanceOf(QueryException.class);
        assertThatThrownBy(() -> MaterializedCubes.on(Engine.memory()).insert(SALES))
                .hasMessageContaining("no facts of their own");
    }

    @Test
    void aSumThatOverflowsRefusesTheChangeButAnAverageDoesNot() {
        Cube huge = sales(new Sale("tea", 1, Long.MAX_VALUE));
        assertThatThrownBy(() -> keeping(totals(PRODUCT)).insert(huge)).hasMessageContaining("overflow");
        MaterializedCubes means =
                keeping(SALES.query().by(PRODUCT).aggregate(avg(UNITS).as(WEIGHT)));
        assertThat(means.insert(huge).cube("kept").at("tea").get(WEIGHT)).contains(0x1p63 / 3);
    }

    @Test
    void deletingALargeDoubleLeavesNoTrace() {
        Cube large = Cube.of(List.of(new Reading("a", 1e150)));
        Cube all = Cube.of(List.of(new Reading("a", 0.5), new Reading("a", 1e150), new Reading("a", 0.25)));
        Query query = all.query()
                .by(PRODUCT)
                .aggregate(
                        sum(WEIGHT).as("sum"),
                        avg(WEIGHT).as("mean"),
                        variance(WEIGHT).as("spread"));
        Cube left = MaterializedCubes.of(all)
                .materialize("kept", query)
                .delete(large)
                .cube("kept");
        assertThat(left.cells().get(0).values()).containsExactly("a", 0.75, 0.375, 0.03125);
    }

    /** A sum that counts the values added to it, which tells how many facts were read. */
    private static final class CountingSum extends AggregateFunction<Long, Long> {
        final AtomicInteger added = new AtomicInteger();
        private final boolean removes;

        CountingSum(boolean removes) {
            super(AggregateKind.ALGEBRAIC, Columns.integer("counting_sum"), UNITS);
            this.removes = removes;
        }

        @Override
        protected Long start() {
            return 0L;
        }

        @Override
        protected Long add(Long state, Cell arguments) {
            added.incrementAndGet();
            return state + arguments.require(UNITS);
        }

        @Override
        protected Long combine(Long state, Long other) {
            return state + other;
        }

        @Override
        protected Optional<Long> remove(Long state, Cell arguments) {
            return removes ? Optional.of(state - arguments.require(UNITS)) : Optional.empty();
        }

        @Override
        protected Long finish(Long state) {
            return state;
        }
    }

    private static Cube many(int from, int to) {
        return Cube.of(IntStream.range(from, to)
                .mapToObj(number -> new Sale("p" + number % 100, number % 7, number))
                .toList());
    }

    @Test
    void aChangeReadsNoFactOrElseOnlyThoseOfItsGroup() {
        Cube facts = many(0, 1000);
        for (boolean removes : new boolean[] {true, false}) {
            CountingSum total = new CountingSum(removes);
            MaterializedCubes cubes = MaterializedCubes.of(facts)
                    .materialize(
                            "kept",
                            facts.query()
                                    .by(PRODUCT)
                                    .aggregate(total.apply(UNITS).as("s")));
            total.added.set(0);
            cubes.delete(many(5, 6)).cube("kept");
            // Each of the nine that are left goes into the result and into the kept state.
            assertThat(total.added).hasValue(removes ? 0 : 18);
        }
    }

    @Test
    void factsThatHaveChangedMuchStartAfreshAndGoOnChanging() {
        Cube facts = many(0, 100);
        MaterializedCubes cubes = MaterializedCubes.of(facts)
                .materialize(
                        "kept",
                        facts.query().by(rollup(STORE)).aggregate(max(UNITS).as("most"), count().as("n")))
                .insert(many(100, 6000))
                .insert(many(6000, 12_000))
                .delete(many(11_000, 12_000));
        Cube left = many(0, 11_000);
        assertThat(cubes.facts().run()).isEqualTo(left);
        assertThat(cubes.cube("kept"))
                .isEqualTo(left.query()
                        .by(rollup(STORE))
                        .aggregate(max(UNITS).as("most"), count().as("n"))
                        .run());
    }

    @Test
    void aCubeThatReadsRowNumbersIsRecomputed() {
        Column<Long> row = Columns.integer("row");
        MaterializedCubes cubes = keeping(SALES.query().by(PRODUCT).aggregate(max(row).as(UNITS)));
        assertThat(cubes.explainMaintenance("kept"))
                .isEqualTo("A change recomputes it: `by` reads the numbers of the rows, which a delete shifts.");
        assertThat(cubes.delete(sales(new Sale("soap", 1, 3)))
                        .cube("kept")
                        .at("tea")
                        .get(UNITS))
                .contains(3L);
    }
}
