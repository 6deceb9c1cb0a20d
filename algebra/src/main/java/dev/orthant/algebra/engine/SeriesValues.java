package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Values;
import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.LongStream;

/** Every value between two, for {@code fill}. */
final class SeriesValues {
    private static final int DAYS_PER_WEEK = 7;
    private static final int MONTHS_PER_QUARTER = 3;
    private static final int MONTHS_PER_YEAR = 12;

    private SeriesValues() {}

    static Vector between(Object least, Object greatest, Type type, Optional<Period> period) {
        if (period.isEmpty()) {
            BigInteger count = BigInteger.valueOf((Long) greatest)
                    .subtract(BigInteger.valueOf((Long) least))
                    .add(BigInteger.ONE);
            return new SequenceVector(type, (Long) least, MemoryBudget.require(count, HashJoin.BYTES_PER_CROSSED_CELL));
        }
        long unit = type.equals(Type.DATE) ? 1 : Dates.MICROS_PER_DAY;
        long first = Math.floorDiv(Values.toLong(least), unit);
        long last = Math.floorDiv(Values.toLong(greatest), unit);
        LongStream days = switch (period.get()) {
            case DAY -> every(1, first, last);
            case WEEK -> every(DAYS_PER_WEEK, first, last);
            case MONTH -> months(1, first, last);
            case QUARTER -> months(MONTHS_PER_QUARTER, first, last);
            case YEAR -> months(MONTHS_PER_YEAR, first, last);
        };
        return LongVector.of(type, days.map(day -> day * unit).toArray(), null).keys();
    }

    private static LongStream months(int step, long firstDay, long lastDay) {
        return every(step, Dates.monthNumber(firstDay), Dates.monthNumber(lastDay))
                .map(Dates::firstOfMonth);
    }

    private static LongStream every(int step, long first, long last) {
        return LongStream.rangeClosed(0, (last - first) / step).map(index -> first + index * step);
    }
}
