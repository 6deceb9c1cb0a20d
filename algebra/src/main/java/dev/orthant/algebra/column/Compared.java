package dev.orthant.algebra.column;

/** A vector whose values are too long for a {@code long}, and which compares them in place. */
public sealed interface Compared permits TextVector, WideVector {
    boolean isNull(int row);

    /** Compares the values of two rows that are not null. */
    int compare(int row, int other);
}
