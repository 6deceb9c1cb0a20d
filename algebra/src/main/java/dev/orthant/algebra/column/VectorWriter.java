package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects batches into a vector of a known size. Threads may write at once, to different words of 64 rows. */
public final class VectorWriter {
    private final Shape shape;
    private final long[] longs;
    private final long[] nulls;
    private final double[] doubles;
    private final @Nullable Object[] objects;

    public VectorWriter(Shape shape, int size) {
        this.shape = shape;
        longs = new long[shape.storage() == Storage.LONG ? size : 0];
        nulls = Bits.allocate(longs.length);
        doubles = new double[shape.storage() == Storage.DOUBLE ? size : 0];
        objects = new Object[shape.storage() == Storage.OBJECT ? size : 0];
    }

    public void write(Rows rows, Batch batch) {
        int count = rows.count();
        switch (shape.storage()) {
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
        return switch (shape.storage()) {
            case LONG -> LongVector.of(shape.type(), longs, nulls);
            case DOUBLE -> DoubleVector.of(doubles);
            case OBJECT ->
                shape.type().kind() == Type.Kind.TEXT
                        ? new ObjectVector(shape.type(), objects)
                        : VectorBuilder.plain(shape.type(), Arrays.asList(objects));
        };
    }
}
