package dev.orthant.parquet.read;

import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.parquet.decode.DecodingBuffers;
import dev.orthant.parquet.decode.ValueRange;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * A column of a load.
 *
 * @param parts one for each file
 * @param obstacle why it cannot be read. That is an error only for a query that reads it.
 * @param doubt the warning for a query that reads it
 */
record LoadedColumn(
        Attribute attribute, List<ColumnPart> parts, Optional<Obstacle> obstacle, Optional<Diagnostic> doubt) {
    record Obstacle(String problem, String remedy) {
        @Override
        public String toString() {
            return problem + " " + remedy;
        }
    }

    LoadedColumn(Attribute attribute, List<ColumnPart> parts) {
        this(attribute, parts, Optional.empty(), Optional.empty());
    }

    String name() {
        return attribute.name();
    }

    void checkReadable() {
        obstacle.ifPresent(found -> {
            throw ErrorCode.INVALID_VALUE.about(name(), found.problem(), found.remedy());
        });
    }

    IntFunction<Vector> open(RowGroupPlace group, DecodingBuffers buffers) {
        return parts.get(group.file()).open(group, buffers);
    }

    /** What a row takes in the unpacked pages, in the row group where that is most. */
    int bytesPerRow(List<RowGroupPlace> groups) {
        double most = 0;
        for (RowGroupPlace group : groups) {
            if (parts.get(group.file()) instanceof ColumnPart.Paged paged) {
                double bytes = paged.field()
                        .leaves()
                        .mapToDouble(leaf -> group.chunk(leaf).getTotal_uncompressed_size())
                        .sum();
                most = Math.max(most, bytes / group.rows());
            }
        }
        return (int) Math.ceil(most);
    }

    ValueRange range(RowGroupPlace group) {
        return obstacle.isPresent()
                ? ValueRange.UNKNOWN
                : parts.get(group.file()).range(group);
    }
}
