package dev.orthant.bench.harness;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.All;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that both sides of a benchmark give the same answer, before either is timed. */
public final class SameAnswers {
    private static final double TOLERANCE = 1e-9;

    private SameAnswers() {}

    /** The rows have the cube's columns and, if some are totals, then SQL's {@code GROUPING} of all dimensions. */
    public static void require(Cube cube, List<List<@Nullable Object>> rows) {
        boolean totals = cube.stream().anyMatch(cell -> cell.position().contains(All.ALL));
        require(
                cube.stream()
                        .map(totals ? SameAnswers::withGrouping : Cell::values)
                        .toList(),
                rows);
    }

    public static void require(List<List<@Nullable Object>> first, List<List<@Nullable Object>> second) {
        if (first.isEmpty() || first.size() != second.size()) {
            throw new IllegalStateException("The results have " + first.size() + " and " + second.size() + " rows.");
        }
        List<List<@Nullable Object>> ours = first.stream()
                .map(SameAnswers::plain)
                .sorted(SameAnswers::compare)
                .toList();
        List<List<@Nullable Object>> theirs = second.stream()
                .map(SameAnswers::plain)
                .sorted(SameAnswers::compare)
                .toList();
        for (int index = 0; index < ours.size(); index++) {
            if (compare(ours.get(index), theirs.get(index)) != 0) {
                throw new IllegalStateException("The results differ: " + ours.get(index) + " and " + theirs.get(index));
            }
        }
    }

    private static List<@Nullable Object> withGrouping(Cell cell) {
        long grouping = 0;
        for (Object coordinate : cell.position()) {
            grouping = 2 * grouping + (coordinate == All.ALL ? 1 : 0);
        }
        List<@Nullable Object> values = new ArrayList<>(cell.values());
        values.add(grouping);
        return values;
    }

    private static List<@Nullable Object> plain(List<@Nullable Object> row) {
        List<@Nullable Object> values = new ArrayList<>(row);
        values.replaceAll(value -> value == null || value == All.ALL
                ? null
                : value instanceof Double
                        ? value
                        : value instanceof Number ? new BigDecimal(value.toString()) : value.toString());
        return values;
    }

    private static int compare(List<@Nullable Object> first, List<@Nullable Object> second) {
        int order = Integer.compare(first.size(), second.size());
        for (int index = 0; order == 0 && index < first.size(); index++) {
            order = compareValues(first.get(index), second.get(index));
        }
        return order;
    }

    private static int compareValues(@Nullable Object first, @Nullable Object second) {
        if (first == null || second == null) {
            return Boolean.compare(first == null, second == null);
        } else if (first instanceof BigDecimal one && second instanceof BigDecimal other) {
            return one.compareTo(other);
        } else if (first instanceof Number one && second instanceof Number other) {
            double difference = one.doubleValue() - other.doubleValue();
            return Math.abs(difference) <= TOLERANCE * Math.abs(one.doubleValue()) ? 0 : (int) Math.signum(difference);
        }
        return first.toString().compareTo(second.toString());
    }
}
