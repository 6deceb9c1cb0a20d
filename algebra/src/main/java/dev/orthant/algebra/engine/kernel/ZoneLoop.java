package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.ResultRange;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Dates;
import java.math.BigInteger;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Stream;

/** {@code in_zone}, by a table of the zone's offsets between the bounds of the operand. */
final class ZoneLoop implements CompiledExpression.Loop {
    /** A stretch has two to this power of microseconds, which is 25 days. Few have a change of the clocks in them. */
    private static final int STRETCH_BITS = 41;

    private final long least;

    /** When each offset ends. */
    private final long[] ends;

    private final long[] offsets;

    /** The index of the offset at the start of each stretch. */
    private final int[] firsts;

    private ZoneLoop(ZoneRules rules, long least, long greatest) {
        this.least = least;
        Instant start = Instant.EPOCH.plus(least, ChronoUnit.MICROS);
        List<ZoneOffsetTransition> changes = Stream.iterate(
                        rules.nextTransition(start),
                        change -> change != null && micros(change.toEpochSecond()) <= greatest,
                        change -> rules.nextTransition(change.getInstant()))
                .toList();
        ends = new long[changes.size() + 1];
        offsets = new long[ends.length];
        offsets[0] = micros(rules.getOffset(start).getTotalSeconds());
        for (int index = 0; index < changes.size(); index++) {
            ends[index] = micros(changes.get(index).toEpochSecond());
            offsets[index + 1] = micros(changes.get(index).getOffsetAfter().getTotalSeconds());
        }
        ends[changes.size()] = Long.MAX_VALUE;
        firsts = new int[(int) ((greatest - least) >> STRETCH_BITS) + 1];
        for (int stretch = 1; stretch < firsts.length; stretch++) {
            firsts[stretch] = find(least + ((long) stretch << STRETCH_BITS), firsts[stretch - 1]);
        }
    }

    static CompiledExpression of(Call call, CompiledExpression times) {
        ResultRange range = ResultBounds.range(times);
        long least = range.least().longValue();
        long greatest = Math.max(least, range.greatest().longValue());
        ZoneLoop loop = new ZoneLoop(
                ZoneId.of(Expressions.text(call.arguments().last())).getRules(), least, greatest);
        LongSummaryStatistics offsets = Arrays.stream(loop.offsets).summaryStatistics();
        ResultRange moved = new ResultRange(
                BigInteger.valueOf(least + offsets.getMin()), BigInteger.valueOf(greatest + offsets.getMax()));
        boolean fits = moved.fits(Type.TIMESTAMP);
        return CompiledExpression.strict(
                        moved.statistics(Type.TIMESTAMP), List.of(times), fits ? loop : loop::runChecked)
                .harmlessIf(fits);
    }

    private static long micros(long seconds) {
        return seconds * Dates.MICROS_PER_SECOND;
    }

    /** The index of the offset at a time, which is this one or a later one. */
    private int find(long time, int earliest) {
        int index = earliest;
        while (time >= ends[index]) {
            index++;
        }
        return index;
    }

    @Override
    public void run(Batch times, Batch unused, Batch result, int count) {
        for (int i = 0; i < count; i++) {
            long time = result.isNull(i) ? least : times.longs[i];
            result.longs[i] = time + offsets[find(time, firsts[(int) ((time - least) >> STRETCH_BITS)])];
        }
    }

    private void runChecked(Batch times, Batch unused, Batch result, int count) {
        run(times, unused, result, count);
        for (int i = 0; i < count; i++) {
            if (!result.isNull(i)) {
                Dates.checked(Math.floorDiv(result.longs[i], Dates.MICROS_PER_DAY));
            }
        }
    }
}
