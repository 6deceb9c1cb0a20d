package dev.orthant.bench.cliff;

import dev.orthant.bench.data.Draws;
import java.util.Set;

/** How many values a column has, and how they fall on its rows. */
enum Distribution {
    FEW,
    MANY,
    /** No two rows are equal, if the kind has enough values. */
    DISTINCT,
    /** Ascending, as the times of a log are. */
    SORTED,
    /** Zipf's law. */
    SKEWED,
    /** A fifth of the rows are null. */
    NULLS;

    static final Set<Distribution> ANY = Set.of(values());
    static final Set<Distribution> SMALL = Set.of(FEW, NULLS);

    int count(ValueKind kind, int rows) {
        int wanted = switch (this) {
            case FEW -> 12;
            case MANY -> rows / 50;
            case DISTINCT -> rows;
            // Sorted texts come in runs, which also keeps all the columns within the heap.
            case SORTED -> ValueKind.TEXTS.contains(kind) || kind == ValueKind.WIDE ? rows / 20 : rows;
            case SKEWED -> rows / 10;
            case NULLS -> 500;
        };
        return Math.max(2, Math.min(wanted, kind.mostValues()));
    }

    /** The code of a row's value, or -1 for null. */
    long code(Draws draws, int row, int rows, int count) {
        return switch (this) {
            case FEW, MANY -> draws.below(row, count);
            case DISTINCT -> draws.shuffled(row, rows) % count;
            case SORTED -> (long) row * count / rows;
            case SKEWED -> draws.shuffled(Math.min(count, (long) Math.pow(count + 1, draws.fraction(row))) - 1, count);
            case NULLS -> draws.below(~row, 5) == 0 ? -1 : draws.below(row, count);
        };
    }
}
