package dev.orthant.io.write;

import dev.orthant.algebra.value.Spelling;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Maps a range of values onto a range of coordinates in a drawing. */
record Scale(double least, double greatest, double from, double to) {
    private static final int TICKS = 5;
    private static final int LONGEST_PLAIN = 12;

    record Tick(double value, String label) {}

    /** Halving first keeps the widest ranges finite. */
    double at(double value) {
        double span = greatest / 2 - least / 2;
        return span > 0 ? from + (value / 2 - least / 2) / span * (to - from) : from;
    }

    /**
     * Round numbers, from one at or below the least to one at or above the greatest.
     *
     * @param whole whether they must be integers
     */
    static List<Tick> ticks(double least, double greatest, boolean whole) {
        BigDecimal low = BigDecimal.valueOf(least);
        BigDecimal high = greatest > least
                ? BigDecimal.valueOf(greatest)
                : low.add(low.abs().max(BigDecimal.ONE));
        BigDecimal rough = high.subtract(low).divide(BigDecimal.valueOf(TICKS));
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen(rough.precision() - rough.scale() - 1);
        double ratio = rough.divide(power).doubleValue();
        BigDecimal step = power.multiply(BigDecimal.valueOf(ratio <= 1.5 ? 1 : ratio <= 3 ? 2 : ratio <= 7 ? 5 : 10));
        step = whole ? step.max(BigDecimal.ONE) : step;
        List<Tick> ticks = new ArrayList<>();
        BigDecimal tick = low.divide(step, 0, RoundingMode.FLOOR).multiply(step);
        for (; tick.subtract(step).compareTo(high) < 0; tick = tick.add(step)) {
            double value = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, tick.doubleValue()));
            ticks.add(new Tick(value, label(tick.stripTrailingZeros())));
        }
        return ticks;
    }

    private static String label(BigDecimal tick) {
        if (Math.abs(tick.scale()) > LONGEST_PLAIN) {
            return tick.toString();
        }
        // A year has no separator.
        boolean grouped = tick.scale() <= 0 && tick.precision() - tick.scale() > 4;
        return grouped ? Spelling.count(tick.toBigInteger()) : tick.toPlainString();
    }

    static Scale over(List<Tick> ticks, double from, double to) {
        return new Scale(ticks.get(0).value(), ticks.get(ticks.size() - 1).value(), from, to);
    }
}
