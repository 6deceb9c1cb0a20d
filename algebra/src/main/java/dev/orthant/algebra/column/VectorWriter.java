package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects batches into a vector of a known size. Threads may write at once, to different words of 64 rows. */
public final class VectorWriter {
    private final VectorStatistics statistics;
    private final long[] longs;
    private final long[] nulls;
    private final double[] doubles;
    private final @Nullable Object[] objects;

    public VectorWriter(VectorStatistics statistics, int size) {
        this.statistics = statistics;
        longs = new long[statistics.storage() == PhysicalType.LONG ? size : 0];
        nulls = Bits.allocate(longs.length);
        doubles = new double[statistics.storage() == PhysicalType.DOUBLE ? size : 0];
        objects = new Object[statistics.storage() == PhysicalType.OBJECT ? size : 0];
    }

    public void write(Rows rows, Batch batch) {
        int count = rows.count();
        switch (statistics.storage()) {
            case LONG -> {
                if (rows.isRun()) {
                    System.arraycopy(batch.longs, 0, longs, rows.start(), count);
                } else {
                    for (int i = 0; i < count; i++) {
                        longs[rows.list[i]] = batch.longs[i];
                    }
                }
                for (int i = 0; batch.hasNulls && i < count; i++) {
                    if (batch.nulls[i]) {
                        Bits.set(nulls, rows.get(i));
                    }
                }
            }
            case DOUBLE -> {
                for (int i = 0; i < count; i++) {
                    doubles[rows.get(i)] = batch.isNull(i) ? Double.NaN : batch.doubles[i];
                }
            }
            case OBJECT -> {
                for (int i = 0; i < count; i++) {
                    objects[rows.get(i)] = batch.get(i);
                }
            }
        }
    }

    public Vector finish() {
        return switch (statistics.storage()) {
            case LONG -> LongVector.of(statistics.type(), longs, nulls);
            case DOUBLE -> DoubleVector.of(doubles);
            case OBJECT ->
                statistics.type().kind() == Type.Kind.TEXT
                        ? new ObjectVector(statistics.type(), objects)
                        : VectorBuilder.plain(statistics.type(), Arrays.asList(objects));
        };
    }
}
