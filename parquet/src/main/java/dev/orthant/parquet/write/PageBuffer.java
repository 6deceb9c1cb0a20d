package dev.orthant.parquet.write;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.value.ErrorCode;
import java.util.Arrays;

/** The bytes of a page, as they are collected. */
final class PageBuffer {
    private static final int MOST_BYTES = 1 << 30;

    byte[] bytes = new byte[1 << 8];
    int size;

    private void reserve(long more) {
        long needed = size + more + Bytes.PADDING;
        if (needed > MOST_BYTES) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    "A page of a Parquet file holds at most 1 GB, and these texts are longer.");
        } else if (needed > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(MOST_BYTES, Math.max(needed, 2L * bytes.length)));
        }
    }

    /** The lowest bytes of a number, the least significant first. */
    void add(long value, int length) {
        reserve(length);
        Bytes.put(bytes, size, value);
        size += length;
    }

    void add(byte[] from, int start, int length) {
        reserve(length);
        System.arraycopy(from, start, bytes, size, length);
        size += length;
    }

    /** Small numbers in runs: one run that repeats if they are all equal, and else one that is bit-packed. */
    void addRuns(int[] numbers, int count, int width) {
        int differing = 0;
        for (int index = 1; index < count; index++) {
            differing |= numbers[index] ^ numbers[0];
        }
        if (count > 0 && differing == 0) {
            addVarying(2 * count);
            add(numbers[0], (width + 7) / Byte.SIZE);
        } else if (count > 0) {
            addVarying(2 * ((count + 7) / Byte.SIZE) + 1);
            addPacked(numbers, count, width);
        }
    }

    /** So many bits of each number, with zeros up to a multiple of eight numbers. */
    void addPacked(int[] numbers, int count, int width) {
        long word = 0;
        int used = 0;
        for (int index = 0; index < ((count + 7) & -Byte.SIZE); index++) {
            word |= (index < count ? (long) numbers[index] : 0) << used;
            used += width;
            if (used >= Integer.SIZE) {
                add(word, Integer.BYTES);
                word >>>= Integer.SIZE;
                used -= Integer.SIZE;
            }
        }
        add(word, used / Byte.SIZE);
    }

    private void addVarying(int value) {
        int rest = value;
        for (; rest > 0x7F; rest >>>= 7) {
            add(rest | 0x80, 1);
        }
        add(rest, 1);
    }
}
