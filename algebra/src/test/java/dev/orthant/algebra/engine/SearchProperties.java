package dev.orthant.algebra.engine;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import dev.orthant.testing.Seeds;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;

/** The nearest match, ancestors and unpivot on enough cells for several batches and threads, against plain Java. */
class SearchProperties {
    private static final Engine THREADS = Engine.memory(ForkJoinPool.commonPool(), 3);
    private static final Column<Long> KEY = Columns.integer("key");
    private static final Column<Long> CHILD = Columns.integer("child");
    private static final Column<Long> PARENT = Columns.integer("parent");
    private static final Column<Long> TOTAL = Columns.integer("total");

    /** How each kind of storage holds the numbers from -1,000 to 1,000. */
    enum Storage {
        LONGS,
        DOUBLES,
        WIDE,
        TEXTS;

        Type type() {
            return Types.roomy(Types.of(value(1)));
        }

        Object value(long number) {
            return switch (this) {
                case LONGS -> Long.valueOf(number < -900 ? Long.MIN_VALUE : number > 900 ? Long.MAX_VALUE : number);
                case DOUBLES -> Double.valueOf(number / 7.0);
                case WIDE -> BigDecimal.valueOf(number).scaleByPowerOfTen(25).setScale(2);
                case TEXTS -> "t" + number;
            };
        }
    }

    @Property(tries = 16, seed = "41")
    void theNearestIsThatOfASortedSet(@ForAll Storage storage, @ForAll boolean down, @ForAll boolean orEqual) {
        Random random = new Random(Seeds.of(41));
        Column<Object> value = Columns.column("value", storage.type());
        Column<Object> bound = Columns.column("bound", storage.type());
        Map<Long, NavigableSet<Object>> bounds = new HashMap<>();
        CubeBuilder right = Cube.builder().dimensions(KEY, bound);
        for (int row = 0; row < 3_000; row++) {
            long key = random.nextInt(1 + random.nextInt(60));
            Object own = storage.value(random.nextInt(-1000, 1001));
            if (bounds.computeIfAbsent(key, unused -> new TreeSet<>(Values::compare))
                    .add(own)) {
                right.add(key, own);
            }
        }
        CubeBuilder left = Cube.builder().members(KEY, value);
        List<@Nullable Object> expected = new ArrayList<>();
        for (int row = 0; row < 20_000; row++) {
            long key = random.nextInt(64);
            Object own = random.nextInt(20) == 0 ? null : storage.value(random.nextInt(-1000, 1001));
            left.add(key, own);
            NavigableSet<Object> ascending = bounds.get(key);
            if (key != 7 && (own == null || ascending == null)) {
                expected.add(null);
            } else if (key != 7 && ascending != null) {
                NavigableSet<Object> sorted = down ? ascending : ascending.descendingSet();
                expected.add(orEqual ? sorted.floor(own) : sorted.lower(own));
            }
        }
        Query matched = left.build()
                .query()
                .where(KEY.ne(7))
                .leftAssociate(
                        right.build().query(),
                        Joins.nearest(
                                down
                                        ? (orEqual ? value.ge(bound) : value.gt(bound))
                                        : orEqual ? value.le(bound) : value.lt(bound)),
                        Joins.members(Joins.right(bound).as("found")));
        assertThat(matched.run(THREADS).stream()
                        .map(cell -> cell.values().get(1))
                        .toList())
                .isEqualTo(expected);
    }

    @Property(tries = 200, seed = "42")
    void ancestorsAndCirclesAreThoseOfTheTransitiveClosure(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 12;
        boolean[][] above = new boolean[size][size];
        CubeBuilder links = Cube.builder().members(CHILD, PARENT);
        for (int count = random.nextInt(20); count > 0; count--) {
            int child = random.nextInt(size);
            int parent = random.nextInt(size);
            above[child][parent] = child != parent;
            links.add(child, parent);
        }
        for (int through = 0; through < size; through++) {
            for (boolean[] own : above) {
                for (int parent = 0; parent < size; parent++) {
                    own[parent] |= own[through] && above[through][parent];
                }
            }
        }
        CubeBuilder facts = Cube.builder().members(CHILD, TOTAL);
        IntStream.range(0, size).forEach(child -> facts.add(child, 1 << child));
        Query query = totals(facts.build().query(), links.build().query());
        OptionalInt circle =
                IntStream.range(0, size).filter(value -> above[value][value]).findFirst();
        if (circle.isPresent()) {
            assertThatThrownBy(query::run).hasMessageContaining("`child` " + circle.getAsInt() + " is on a circle");
        } else {
            IntToLongFunction below = parent -> IntStream.range(0, size)
                    .filter(child -> child == parent || above[child][parent])
                    .map(child -> 1 << child)
                    .sum();
            assertThat(totals(query))
                    .isEqualTo(IntStream.range(0, size).mapToLong(below).boxed().toList());
        }
    }

    @Example
    void aChainMayHaveAnyLength() {
        int length = 50_000;
        CubeBuilder links = Cube.builder().members(CHILD, PARENT);
        IntStream.range(1, length).forEach(child -> links.add(child, child - 1));
        Query facts = Cube.builder()
                .members(CHILD, TOTAL)
                .add(length - 1, 1)
                .add(9, 2)
                .build()
                .query();
        assertThat(totals(totals(facts, links.build().query())))
                .isEqualTo(IntStream.range(0, length)
                        .mapToObj(parent -> parent <= 9 ? 3L : 1L)
                        .toList());
    }

    private static Query totals(Query facts, Query links) {
        return facts.by(Hierarchy.of("h", links, CHILD).thenAncestors(PARENT).level(PARENT))
                .aggregate(sum(TOTAL).as(TOTAL));
    }

    private static List<Long> totals(Query query) {
        return query.run(THREADS).stream()
                .map(cell -> cell.get(TOTAL).orElseThrow())
                .toList();
    }

    @Example
    void aThousandColumnsKeepTheirRowsAndNames() {
        int columns = 1_000;
        CubeBuilder wide = Cube.builder()
                .dimensions(KEY)
                .members(IntStream.range(0, columns)
                        .mapToObj(column -> Columns.integer("" + column))
                        .toArray(Column<?>[]::new));
        for (int row = 0; row < 50; row++) {
            List<@Nullable Object> cell = new ArrayList<>(List.of(row));
            for (int column = 0; column < columns; column++) {
                cell.add(column % 10 == row % 10 ? null : row * columns + column);
            }
            wide.add(cell.toArray());
        }
        Column<Long> name = Columns.integer("name");
        Cube counted = wide.build()
                .query()
                .unpivotExcept()
                .into(name, TOTAL)
                .by(TOTAL.eq(KEY.times(columns).plus(name)).as("in_place"))
                .aggregate(count().as("cells"))
                .run(THREADS);
        assertThat(counted.cells()).map(Cell::toString).containsExactly("(true) -> {cells = 45000}");
    }
}
