package dev.orthant.algebra.engine;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.jspecify.annotations.Nullable;

/** Joins of orders and their lines, where the orders are too many for a table with an entry for each to pay. */
class LongLookupProperties {
    private static final int ORDERS = 66_000;
    private static final Column<Long> ORDER = Columns.integer("order_id");
    private static final Column<Long> LINE = Columns.integer("line");
    private static final Column<Long> DAY = Columns.integer("day");
    private static final Column<Long> AMOUNT = Columns.integer("amount");

    @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
    void eitherSideLooksUpTheOther(@ForAll long seed) {
        Random random = new Random(seed);
        boolean inOrder = random.nextInt(4) > 0;
        int lineless = random.nextInt(3) == 0 ? 4 + 7 * random.nextInt(1000) : -1;
        int[] days = random.ints(ORDERS, 0, 9).toArray();
        if (random.nextBoolean()) {
            Arrays.sort(days);
        }
        CubeBuilder orders = Cube.builder().dimensions(ORDER).members(DAY);
        IntStream.range(0, ORDERS)
                .map(row -> inOrder ? row : ORDERS - 1 - row)
                .forEach(id -> orders.add(id, days[id] == 0 ? null : days[id]));
        CubeBuilder lines = Cube.builder().dimensions(ORDER, LINE).members(AMOUNT);
        long[] counts = new long[9];
        long[] sums = new long[9];
        for (int id = 0; id < ORDERS; id++) {
            for (int line = id == lineless ? 0 : 1 + random.nextInt(4); line > 0; line--) {
                lines.add(id, line, id % 100);
                counts[days[id]]++;
                sums[days[id]] += id % 100;
            }
        }
        Query allOrders = orders.build().query();
        Query allLines = lines.build().query();
        for (int least : new int[] {0, 4}) {
            Query some = least == 0 ? allOrders : allOrders.where(DAY.ge(least));
            Set<List<@Nullable Object>> paired = cells(least, counts, sums);
            assertThat(byDay(allLines.associate(some))).isEqualTo(paired);
            assertThat(byDay(allLines.associate(allOrders).where(DAY.ge(4)))).isEqualTo(cells(4, counts, sums));
            assertThat(byDay(some.join(allLines))).isEqualTo(paired);
            long[] outer = counts.clone();
            if (lineless >= 0) {
                outer[days[lineless]]++;
            }
            assertThat(byDay(some.leftJoin(allLines))).isEqualTo(cells(least, outer, sums));
            long[] allCounts = counts.clone();
            long[] allSums = sums.clone();
            for (int day = 1; day < least; day++) {
                allCounts[0] += allCounts[day];
                allSums[0] += allSums[day];
                allCounts[day] = 0;
            }
            assertThat(byDay(allLines.leftAssociate(some))).isEqualTo(cells(0, allCounts, allSums));
        }
    }

    private static Set<List<@Nullable Object>> cells(int least, long[] counts, long[] sums) {
        return IntStream.range(least, counts.length)
                .filter(day -> counts[day] > 0)
                .mapToObj(day -> Arrays.<@Nullable Object>asList(day == 0 ? null : 2L * day, counts[day], sums[day]))
                .collect(Collectors.toSet());
    }

    private static Set<List<@Nullable Object>> byDay(Query joined) {
        return joined
                .by(DAY.times(2).as("twice"))
                .aggregate(count().as("n"), sum(AMOUNT).as("total"))
                .run(Engine.memory().unoptimized())
                .stream()
                .map(Cell::values)
                .collect(Collectors.toSet());
    }
}
