package dev.orthant.algebra.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Windows;
import dev.orthant.algebra.model.Period;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Sums over days, on enough cells for several batches and threads, in each way that numbers are held. */
class RunningSumsProperties {
    private static final int CELLS = 12_000;
    private static final int SERIES = 3;
    private static final Column<Long> KEY = Columns.integer("key");
    private static final Column<LocalDate> DAY = Columns.date("day");
    private static final Column<Long> UNITS = Columns.integer("units");
    private static final BigDecimal WIDE = BigDecimal.TEN.pow(20);

    @Property(seed = "1", tries = 6)
    void equalTheSumsOfTheirFrames(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int days) {
        Random random = new Random(seed);
        long[] day = new long[CELLS];
        Long[] units = new Long[CELLS];
        CubeBuilder builder = Cube.builder().members(KEY, DAY, UNITS);
        for (int row = 0; row < CELLS; row++) {
            day[row] = row == 0 ? -500 : day[row - 1] + random.nextInt(2) + (random.nextInt(100) == 0 ? 70 : 0);
            units[row] = random.nextInt(4) == 0 ? null : Long.valueOf(random.nextInt(200) - 100L);
            builder.add(row % SERIES, LocalDate.ofEpochDay(day[row]), units[row]);
        }
        List<Cell> cells = builder.build()
                .query()
                .select(
                        recent(UNITS, days).as("narrow"),
                        recent(UNITS.times(WIDE), days).as("wide"),
                        recent(UNITS.dividedBy(4), days).as("quarters"))
                .run()
                .cells();
        for (int row = 0; row < CELLS; row++) {
            Long sum = null;
            for (int other = row; other >= 0 && day[other] > day[row] - days; other -= SERIES) {
                if (units[other] != null) {
                    sum = units[other] + (sum == null ? 0 : sum);
                }
            }
            assertThat(cells.get(row).values())
                    .endsWith(
                            sum,
                            sum == null ? null : WIDE.multiply(BigDecimal.valueOf(sum)),
                            sum == null ? null : Double.valueOf(sum / 4.0));
        }
    }

    private static Expression<?> recent(Expression<? extends Number> value, int days) {
        return Windows.runningSum(value, days, Period.DAY).along(DAY).per(KEY);
    }
}
