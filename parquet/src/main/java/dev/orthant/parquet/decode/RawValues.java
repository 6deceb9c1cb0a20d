package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.parquet.format.LeafType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Values as a file stores them, before they get their meaning: numbers as their bits, or arrays of bytes end to end. */
final class RawValues {
    final boolean isBytes;

    /** A number of 32 bits has its sign extended. */
    final long[] numbers;

    final int[] ends;
    byte[] bytes = new byte[Bytes.PADDING];
    int size;

    /** Set by {@link #spread}. */
    long @Nullable [] nulls;

    RawValues(LeafType type, int capacity) {
        isBytes = type.isBytes();
        numbers = new long[isBytes ? 0 : capacity];
        ends = new int[isBytes ? capacity : 0];
    }

    private RawValues(RawValues other) {
        isBytes = other.isBytes;
        numbers = Arrays.copyOf(other.numbers, isBytes ? 0 : other.size);
        ends = Arrays.copyOf(other.ends, isBytes ? other.size : 0);
        bytes = other.bytes;
        size = other.size;
        nulls = other.nulls;
    }

    /** A copy without spare room, for a conversion to take over. */
    RawValues copy() {
        return new RawValues(this);
    }

    int start(int index) {
        return index == 0 ? 0 : ends[index - 1];
    }

    int length(int index) {
        return ends[index] - start(index);
    }

    boolean isNull(int index) {
        return nulls != null && Bits.get(nulls, index);
    }

    /** Makes room for so many more bytes, and says where they go. */
    int reserve(long more) {
        int used = start(size);
        long needed = used + more + Bytes.PADDING;
        if (needed > bytes.length) {
            long most = Math.min(
                    Integer.MAX_VALUE - Bytes.PADDING, Runtime.getRuntime().maxMemory() / 3);
            if (needed > most) {
                throw ErrorCode.OUT_OF_MEMORY.error(
                        "Its values are too long for the memory that Java has.", "Give Java a larger heap (-Xmx).");
            }
            bytes = Arrays.copyOf(bytes, (int) Math.min(most, Math.max(needed, 2L * bytes.length)));
        }
        return used;
    }

    /** Appends a range of a padded array. */
    void add(byte[] from, int start, int length) {
        int at = reserve(length);
        Bytes.append(from, start, bytes, at, length);
        ends[size++] = at + length;
    }

    /** Appends the entries of a dictionary that some indexes give. */
    void addEntries(RawValues dictionary, int[] indexes, int from, int to) {
        for (int at = from; at < to; at++) {
            int index = indexes[at];
            require(index >= 0 && index < dictionary.size, DictionaryPage.NO_ENTRY);
            if (isBytes) {
                add(dictionary.bytes, dictionary.start(index), dictionary.length(index));
            } else {
                numbers[size++] = dictionary.numbers[index];
            }
        }
    }

    /** Moves the values to the rows that are not null. A null gets no bytes, or the number of another row, or 0. */
    void spread(long[] nullRows, int rows) {
        int value = size - 1;
        int row = rows - 1;
        for (; value >= 0; row--) {
            if (isBytes) {
                ends[row] = ends[value];
            } else {
                numbers[row] = numbers[value];
            }
            value -= (int) (~nullRows[row >>> 6] >>> row) & 1;
        }
        if (isBytes) {
            Arrays.fill(ends, 0, row + 1, 0);
        }
        nulls = nullRows;
        size = rows;
    }
}
