package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;

/** Consecutive values, in no memory: row numbers, and the dictionary of numbers that lie close together. */
public final class SequenceVector extends Vector {
    private final long first;

    public SequenceVector(Type type, long first, int size) {
        super(VectorStatistics.longs(type, false, first, first + Math.max(0, size - 1)), size);
        this.first = first;
    }

    @Override
    public Object get(int row) {
        return Values.fromLong(first + row, type());
    }

    @Override
    public void read(Rows rows, Batch into) {
        into.hasNulls = false;
        long[] values = into.longs;
        int count = rows.count();
        if (rows.isRun()) {
            for (int i = 0; i < count; i++) {
                values[i] = first + rows.start() + i;
            }
        } else {
            int[] list = rows.list;
            for (int i = 0; i < count; i++) {
                values[i] = first + list[i];
            }
        }
    }

    @Override
    void readAt(Codes codes, Rows rows, Batch into) {
        into.hasNulls = false;
        codes.readOffsets(rows, first, into.longs);
    }

    @Override
    public Vector take(Scheduler scheduler, int[] wanted) {
        return keys().take(scheduler, wanted);
    }
}
