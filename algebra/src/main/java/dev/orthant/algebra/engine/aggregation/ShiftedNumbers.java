package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.VectorStatistics;
import java.math.BigDecimal;

/**
 * Reads numbers as doubles, for a statistic that a shift does not change. Exact numbers are counted in units of their
 * last place, from the bound that is nearest to zero, so that no digit is lost while they span less than 2^53 units.
 */
final class ShiftedNumbers {
    private final VectorStatistics statistics;
    private final long base;
    private double[] buffer = new double[0];

    ShiftedNumbers(VectorStatistics statistics) {
        this.statistics = statistics;
        base = Math.max(statistics.least(), Math.min(statistics.greatest(), 0));
    }

    /** How many of the units make one. */
    double inOne() {
        return statistics.storage() == PhysicalType.LONG
                ? BigDecimal.TEN.pow(statistics.type().scale()).doubleValue()
                : 1;
    }

    double[] read(Batch numbers, int count) {
        if (statistics.storage() == PhysicalType.DOUBLE) {
            return numbers.doubles;
        }
        double[] values = buffer.length < count ? new double[Rows.BATCH] : buffer;
        buffer = values;
        if (statistics.storage() == PhysicalType.WIDE) {
            int scale = statistics.type().scale();
            for (int i = 0; i < count; i++) {
                values[i] = Int128.quotient(numbers.highs[i], numbers.longs[i], scale, 1);
            }
        } else {
            for (int i = 0; i < count; i++) {
                values[i] = (double) (numbers.longs[i] - base);
            }
        }
        return values;
    }
}
