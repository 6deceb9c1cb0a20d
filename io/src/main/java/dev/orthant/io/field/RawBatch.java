package dev.orthant.io.field;

/** Consecutive fields of a {@link RawColumn}: the tag of each, and its value or the code of its word. */
public final class RawBatch {
    public final byte[] tags;

    /** They mean nothing for null and ALL. */
    public final long[] values;

    public RawBatch(int size) {
        tags = new byte[size];
        values = new long[size];
    }
}
