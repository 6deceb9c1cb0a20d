package dev.orthant.algebra.model;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names and types of a cube's dimensions and members, in order. */
public final class Schema {
    private final List<String> columns;
    private final List<Type> types;
    private final int dimensionCount;

    private Schema(List<String> columns, List<Type> types, int dimensionCount) {
        this.columns = List.copyOf(columns);
        this.types = List.copyOf(types);
        this.dimensionCount = dimensionCount;
    }

    /** A schema of these columns, of which the first {@code dimensionCount} are the dimensions. */
    public static Schema of(List<String> columns, List<Type> types, int dimensionCount) {
        if (columns.size() != types.size()
                || new HashSet<>(columns).size() != columns.size()
                || dimensionCount < 0
                || dimensionCount > columns.size()) {
            throw new QueryException(
                    "A schema needs distinct names, a type for each, and no more dimensions than columns.");
        }
        return new Schema(columns, types, dimensionCount);
    }

    public List<String> dimensions() {
        return columns.subList(0, dimensionCount);
    }

    public List<String> members() {
        return columns.subList(dimensionCount, columns.size());
    }

    /** The dimensions, then the members. */
    public List<String> columns() {
        return columns;
    }

    /** The type of each of {@link #columns()}. */
    public List<Type> types() {
        return types;
    }

    /** The type of the column with exactly this name. */
    public Type type(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new QueryException("There is no column `" + column + "` in " + this + ".");
        }
        return types.get(index);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schema schema
                && dimensionCount == schema.dimensionCount
                && columns.equals(schema.columns)
                && types.equals(schema.types);
    }

    @Override
    public int hashCode() {
        return Objects.hash(columns, types, dimensionCount);
    }

    @Override
    public String toString() {
        return "(" + describe(0, dimensionCount) + ") {" + describe(dimensionCount, columns.size()) + "}";
    }

    private String describe(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(index -> columns.get(index) + " " + types.get(index))
                .collect(Collectors.joining(", "));
    }
}
