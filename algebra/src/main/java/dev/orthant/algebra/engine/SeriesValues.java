package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Values;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.util.stream.LongStream;

/** Every value between two, for {@code fill}. */
final class SeriesValues {

    private SeriesValues() {}

    /** @param used the codes of the values that the input has, in order */
    static Vector of(Series node, KeyVector keys, int[] used) {
        Option<Object> first = node.first().orElse(() -> value(keys, used, 0));
        Option<Object> last = node.last().orElse(() -> value(keys, used, used.length - 1));
        return first.isEmpty() || last.isEmpty() || number(first.get()) > number(last.get())
                ? keys.take(new int[0])
                : between(first.get(), last.get(), keys.type(), node.period());
    }

    private static Option<Object> value(KeyVector keys, int[] used, int index) {
        return used.length == 0 ? Option.none() : Option.of(keys.dictionary().get(used[index]));
    }

    private static Vector between(Object least, Object greatest, Type type, Option<Period> period) {
        if (period.isEmpty()) {
            BigInteger count = BigInteger.valueOf((Long) greatest)
                    .subtract(BigInteger.valueOf((Long) least))
                    .add(BigInteger.ONE);
            return new SequenceVector(type, (Long) least, MemoryBudget.require(count, HashJoin.BYTES_PER_CROSSED_CELL));
        }
        long unit = type.equals(Type.DATE) ? 1 : Dates.MICROS_PER_DAY;
        int step = Periods.length(period.get());
        LongStream days = Periods.isDays(period.get())
                ? every(step, number(least), number(greatest))
                : months(step, number(least), number(greatest));
        return LongVector.of(type, days.map(day -> day * unit).toArray(), null).keys();
    }

    /** The integer itself, or the day of a date or a timestamp. */
    private static long number(Object value) {
        return value instanceof LocalDateTime ? Dates.day(Values.toLong(value)) : Values.toLong(value);
    }

    private static LongStream months(int step, long firstDay, long lastDay) {
        return every(step, Dates.monthNumber(firstDay), Dates.monthNumber(lastDay))
                .map(Dates::firstOfMonth);
    }

    private static LongStream every(int step, long first, long last) {
        return LongStream.rangeClosed(0, (last - first) / step).map(index -> first + index * step);
    }
}
