package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Texts as strings, for a column in which some text has no UTF-8. */
public final class ObjectVector extends Vector {
    private final @Nullable Object[] values;

    /** The caller gives up the array. */
    ObjectVector(@Nullable Object[] values) {
        super(VectorStatistics.of(Type.TEXT).withNullable(Arrays.asList(values).contains(null)), values.length);
        this.values = values;
    }

    @Override
    public @Nullable Object get(int row) {
        return values[row];
    }

    @Override
    public void read(Rows rows, Batch into) {
        into.hasNulls = statistics().nullable();
        for (int i = 0; i < rows.count(); i++) {
            Object value = values[rows.get(i)];
            into.objects[i] = value;
            into.nulls[i] = value == null;
        }
    }
}
