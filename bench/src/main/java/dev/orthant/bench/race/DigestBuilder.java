package dev.orthant.bench.race;

import dev.orthant.algebra.column.Rows;
import dev.orthant.bench.data.Draws;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Computes a {@link ResultDigest} from batches of cells, each given a column at a time. */
final class DigestBuilder {
    private static final int MOST_CELLS = Math.max(Rows.BATCH, 2048);
    private static final long NULL = 0x6a09e667f3bcc908L;
    private static final long ALL = 0x3c6ef372fe94f82bL;

    private final List<String> columns;
    private final long[] exact;
    private final double[] approximate;

    /** For each cell of the batch, a hash of its exact values. */
    private final long[] hashes = new long[MOST_CELLS];

    /** The batch's doubles on a logarithmic scale, so that a large one does not hide an error in a small one. */
    private final double[][] magnitudes;

    private long cells;

    DigestBuilder(List<String> columns) {
        this.columns = columns;
        exact = new long[columns.size() + 1];
        approximate = new double[columns.size() + 1];
        magnitudes = new double[columns.size()][MOST_CELLS];
    }

    /** An integer, a boolean, a decimal's unscaled value, or the days or microseconds since 1970. */
    void addLong(int column, int place, long value) {
        long hash = Draws.mix(Draws.mix(value) + column + 1);
        exact[column] += hash;
        hashes[place] += hash;
    }

    void addMissing(int column, int place, boolean all) {
        addLong(column, place, all ? ALL : NULL);
    }

    void addDouble(int column, int place, double value) {
        addLong(column, place, 0);
        magnitudes[column][place] = Math.copySign(Math.log(1 + Math.abs(value)), value);
    }

    /** A text, or a decimal that has its column's scale. */
    void addObject(int column, int place, Object value) {
        long hash = 0;
        if (value instanceof BigDecimal decimal) {
            BigInteger units = decimal.unscaledValue();
            hash = units.longValue() + (units.bitLength() < Long.SIZE ? 0 : Draws.mix(units.hashCode()));
        } else {
            String text = (String) value;
            for (int index = 0; index < text.length(); index++) {
                hash = (hash + text.charAt(index) + 1) * 0x9e3779b97f4a7c15L;
            }
        }
        addLong(column, place, hash);
    }

    /** Each double is weighted by the exact values of its cell, so that it counts differently in another cell. */
    void endBatch(int count) {
        int whole = columns.size();
        for (int place = 0; place < count; place++) {
            long hash = Draws.mix(hashes[place]);
            double weight = Math.copySign(0.5, (double) hash) + hash * 0x1p-64;
            double total = 0;
            for (int column = 0; column < whole; column++) {
                approximate[column] += weight * magnitudes[column][place];
                total += magnitudes[column][place] / (column + 1);
                magnitudes[column][place] = 0;
            }
            exact[whole] += hash;
            approximate[whole] += total == 0 ? 0 : weight * Math.sin(total);
            hashes[place] = 0;
        }
        cells += count;
    }

    DigestBuilder merge(DigestBuilder other) {
        Arrays.setAll(exact, index -> exact[index] + other.exact[index]);
        Arrays.setAll(approximate, index -> approximate[index] + other.approximate[index]);
        cells += other.cells;
        return this;
    }

    ResultDigest build() {
        return new ResultDigest(
                cells,
                columns,
                Arrays.stream(exact).boxed().toList(),
                Arrays.stream(approximate).boxed().toList());
    }
}
