package dev.orthant.parquet.read;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import dev.orthant.parquet.decode.ValueRange;
import dev.orthant.parquet.format.FieldShape;
import java.util.List;

/** Guesses how many distinct values a column has, for the optimizer. */
final class DistinctEstimate {
    /** A row group that repeats each value this often is taken to have met them all. */
    private static final int REPEATS = 16;

    private DistinctEstimate() {}

    static long estimate(LoadedColumn column, List<RowGroupPlace> groups) {
        if (column.parts().stream().allMatch(ColumnPart.Uniform.class::isInstance)) {
            return column.parts().stream().distinct().count();
        }
        return Math.min(span(column, groups), counted(column, groups));
    }

    private static long span(LoadedColumn column, List<RowGroupPlace> groups) {
        Type type = column.attribute().type();
        if (!List.of(Type.INTEGER, Type.DATE, Type.BOOLEAN).contains(type)) {
            return Long.MAX_VALUE;
        }
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (RowGroupPlace group : groups) {
            ValueRange range = column.range(group);
            if (range.least() != null && range.greatest() != null) {
                least = Math.min(least, (double) Values.toLong(range.least()));
                greatest = Math.max(greatest, (double) Values.toLong(range.greatest()));
            } else if (range.hasValues()) {
                return Long.MAX_VALUE;
            }
        }
        return Math.max(1, (long) (greatest - least + 2));
    }

    private static long counted(LoadedColumn column, List<RowGroupPlace> groups) {
        long most = 1;
        for (RowGroupPlace group : groups) {
            long count = column.parts().get(group.file()) instanceof ColumnPart.Paged paged
                            && paged.field() instanceof FieldShape.Leaf leaf
                            && group.chunk(leaf).isSetStatistics()
                    ? group.chunk(leaf).getStatistics().getDistinct_count()
                    : 0;
            if (count <= 0 || (count > most && count > group.rows() / REPEATS && groups.size() > 1)) {
                return Long.MAX_VALUE;
            }
            most = Math.max(most, count);
        }
        return most;
    }
}
