package dev.orthant.algebra.column;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes at a time. An array that is read this way has {@link #PADDING} spare bytes at its end. */
public final class Bytes {
    public static final int PADDING = 2 * Long.BYTES;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long SIGNS = 0x8080808080808080L;

    private Bytes() {}

    /** The eight bytes from here on, the first lowest. */
    public static long eight(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    public static void put(byte[] bytes, int at, long eight) {
        LONGS.set(bytes, at, eight);
    }

    /** Fewer than eight bytes, with zeros above them. */
    public static long few(byte[] bytes, int at, int count) {
        return eight(bytes, at) & ((1L << (count * Byte.SIZE)) - 1);
    }

    public static long repeated(int value) {
        return ONES * (value & 0xFF);
    }

    /** Zero if no byte is the repeated one. Otherwise its lowest set bit lies in the first that is. */
    public static long matches(long eight, long repeated) {
        long difference = eight ^ repeated;
        return (difference - ONES) & ~difference & SIGNS;
    }

    /** Like {@link #matches} for an ASCII value, but a carriage return and every byte below it match too. */
    public static long matchesOrControls(long eight, long repeated) {
        return (((eight ^ repeated) - ONES) | (eight - ONES * ('\r' + 1))) & ~eight & SIGNS;
    }

    public static int first(long matches) {
        return Long.numberOfTrailingZeros(matches) >>> 3;
    }

    /** Where the value first stands in a range, or the range's end. */
    public static int find(byte[] bytes, int from, int to, int value) {
        long repeated = repeated(value);
        for (int at = from; at < to; at += Long.BYTES) {
            long matches = matches(eight(bytes, at), repeated);
            if (matches != 0) {
                return Math.min(to, at + first(matches));
            }
        }
        return to;
    }

    /** Copies a range to the end of what has been written. It may overwrite the {@link #PADDING} bytes after that. */
    public static void append(byte[] from, int start, byte[] to, int at, int length) {
        if (length <= PADDING) {
            put(to, at, eight(from, start));
            put(to, at + Long.BYTES, eight(from, start + Long.BYTES));
        } else {
            System.arraycopy(from, start, to, at, length);
        }
    }

    /** A hash of a range. Ranges that collide under one seed are unlikely to under another. */
    public static long hash(long seed, byte[] bytes, int from, int to) {
        long hash = LongIndex.mix(seed, to - from);
        if (to - from < Long.BYTES) {
            return LongIndex.mix(hash, few(bytes, from, to - from));
        }
        // The compiler does not unroll a loop with this kind of condition, which suits the few turns that it takes.
        for (int at = from; to - at > Long.BYTES; at += Long.BYTES) {
            hash = LongIndex.mix(hash, eight(bytes, at));
        }
        return LongIndex.mix(hash, eight(bytes, to - Long.BYTES));
    }

    /** Whether two ranges of this length have the same bytes. */
    public static boolean equal(byte[] first, int from, byte[] second, int otherFrom, int length) {
        if (length < Long.BYTES) {
            return few(first, from, length) == few(second, otherFrom, length);
        }
        long difference = eight(first, from + length - Long.BYTES) ^ eight(second, otherFrom + length - Long.BYTES);
        for (int at = 0; length - at > Long.BYTES; at += Long.BYTES) {
            difference |= eight(first, from + at) ^ eight(second, otherFrom + at);
        }
        return difference == 0;
    }

    /** Compares two ranges as unsigned bytes, which for UTF-8 is the order of code points. */
    public static int compare(byte[] first, int from, int to, byte[] second, int otherFrom, int otherTo) {
        int shared = Math.min(to - from, otherTo - otherFrom);
        for (int at = 0; at < shared; at += Long.BYTES) {
            long difference = eight(first, from + at) ^ eight(second, otherFrom + at);
            if (difference != 0) {
                int place = at + first(difference);
                if (place < shared) {
                    return (first[from + place] & 0xFF) - (second[otherFrom + place] & 0xFF);
                }
            }
        }
        return (to - from) - (otherTo - otherFrom);
    }
}
