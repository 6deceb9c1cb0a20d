package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.Objects;

/** Finds the rows of a table that have given values in some columns. Rows with one hash are chained in their order. */
final class HashIndex {
    static final int NONE = -1;

    private final Vector[] columns;
    private final int[] first;
    private final int[] next;

    /** The table has no mask. */
    HashIndex(Table table, List<String> names) {
        columns = names.map(table::column).toJavaArray(Vector[]::new);
        next = new int[table.size()];
        for (Vector column : columns) {
            mix(column, next);
        }
        first = new int[Integer.highestOneBit(Math.max(1, table.size()))];
        Arrays.fill(first, NONE);
        for (int row = next.length - 1; row >= 0; row--) {
            int chain = next[row] & (first.length - 1);
            next[row] = first[chain];
            first[chain] = row;
        }
    }

    private static void mix(Vector column, int[] hashes) {
        Batch batch = new Batch(column.statistics().boxed());
        PhysicalType storage = column.statistics().storage();
        Rows rows = new Rows();
        for (int start = 0; start < hashes.length; start += Rows.BATCH) {
            column.read(rows.run(start, Math.min(Rows.BATCH, hashes.length - start)), batch);
            for (int i = 0; i < rows.count(); i++) {
                long bits = batch.isNull(i)
                        ? RowKey.NULL
                        : switch (storage) {
                            case LONG -> batch.longs[i];
                            case DOUBLE -> Double.doubleToLongBits(batch.doubles[i]);
                            case WIDE, TEXT, OBJECT -> RowKey.bits(batch.objects[i]);
                        };
                hashes[start + i] = RowKey.mix(hashes[start + i], bits);
            }
        }
    }

    /** The first row with the key, or {@link #NONE}. */
    int find(RowKey key) {
        return from(first[key.hashCode() & (first.length - 1)], key);
    }

    /** The next row with the key, after one that has it. */
    int findAfter(int row, RowKey key) {
        return from(next[row], key);
    }

    private int from(int start, RowKey key) {
        int row = start;
        while (row != NONE && !has(row, key)) {
            row = next[row];
        }
        return row;
    }

    private boolean has(int row, RowKey key) {
        for (int index = 0; index < columns.length; index++) {
            if (!Objects.equals(columns[index].get(row), key.get(index))) {
                return false;
            }
        }
        return true;
    }
}
