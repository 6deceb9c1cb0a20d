package dev.orthant.bench.race;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Schema;
import java.util.List;
import java.util.Optional;

/**
 * Checksums of a result that do not depend on the order of its cells. {@link DigestBuilder} computes them.
 *
 * @param exact for each column, a checksum of its exact values, nulls and ALLs; then one of whole cells
 * @param approximate for each column, a weighted sum of its doubles; then one that ties a cell's doubles together
 */
public record ResultDigest(long cells, List<String> columns, List<Long> exact, List<Double> approximate) {
    /** The relative error that a double may have. Errors have random signs in a sum, so they add up as a root. */
    private static final double TOLERANCE = 1e-8;

    /** All but the row number of raw facts, which a table does not have. */
    static List<String> comparedColumns(Schema schema) {
        return schema.columns().stream()
                .filter(name -> !name.equals(MemorySide.ROW))
                .toList();
    }

    /** It only reads the cube's columns, and runs no query. */
    public static ResultDigest of(Cube cube) {
        List<String> columns = comparedColumns(cube.schema());
        Table table = Internals.API.table(cube);
        List<DigestBuilder> parts =
                ResultReader.read(table, columns, () -> new DigestBuilder(columns), (digest, rows, batches) -> {
                    for (int column = 0; column < batches.length; column++) {
                        add(digest, column, table.column(columns.get(column)), rows, batches[column]);
                    }
                    digest.endBatch(rows.count());
                });
        return parts.stream().reduce(DigestBuilder::merge).orElseThrow().build();
    }

    private static void add(DigestBuilder digest, int column, Vector vector, Rows rows, Batch batch) {
        PhysicalType storage = batch.statistics.storage();
        for (int place = 0; place < rows.count(); place++) {
            if (batch.isNull(place)) {
                digest.addMissing(column, place, vector.get(rows.get(place)) == All.ALL);
            } else if (storage == PhysicalType.LONG) {
                digest.addLong(column, place, batch.longs[place]);
            } else if (storage == PhysicalType.DOUBLE) {
                digest.addDouble(column, place, batch.doubles[place]);
            } else {
                digest.addObject(column, place, requireNonNull(batch.get(place)));
            }
        }
    }

    /** How the results differ, if they do. */
    public Optional<String> difference(ResultDigest other) {
        if (cells != other.cells || !columns.equals(other.columns)) {
            return Optional.of(cells + " cells of " + columns + " against " + other.cells + " of " + other.columns);
        }
        for (int index = 0; index <= columns.size(); index++) {
            double gap = Math.abs(approximate.get(index) - other.approximate.get(index));
            if (!exact.get(index).equals(other.exact.get(index))) {
                return Optional.of(
                        index < columns.size()
                                ? "the values of " + columns.get(index) + " differ"
                                : "the same values are in other cells");
            } else if (!(gap <= TOLERANCE * Math.sqrt((double) cells)) && exact.equals(other.exact)) {
                return Optional.of("the doubles of " + (index < columns.size() ? columns.get(index) : "whole cells")
                        + " differ by " + gap);
            }
        }
        return Optional.empty();
    }
}
