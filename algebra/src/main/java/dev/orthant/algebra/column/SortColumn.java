package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;

/** A column to sort by. In either direction null comes after the values, and ALL last. */
public record SortColumn(Vector vector, boolean descending) {
    /** Whether the column is held as numbers that sort as it does, so that it can be a digit of a {@link KeyWord}. */
    public boolean isNumeric() {
        return vector instanceof KeyVector || !vector.type().equals(Type.TEXT);
    }

    /** The same order in the cells of a table, by the codes of a dictionary. */
    public SortColumn encoded(Scheduler scheduler, Table table) {
        return new SortColumn(DictionaryEncoding.of(scheduler, table, vector), descending);
    }

    /** The same order in the cells of a table, by a column that is numeric or else holds its values itself. */
    public SortColumn resolved(Scheduler scheduler, Table table) {
        if (!(vector instanceof LookupVector lookup)) {
            return this;
        } else if (lookup.entries().size() <= table.cells() / 2) {
            return encoded(scheduler, table);
        }
        return isNumeric() ? this : new SortColumn(vector.plain(scheduler, table), descending);
    }
}
