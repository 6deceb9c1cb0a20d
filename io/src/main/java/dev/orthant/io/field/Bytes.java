package dev.orthant.io.field;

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

    static void put(byte[] bytes, int at, long eight) {
        LONGS.set(bytes, at, eight);
    }

    /** Fewer than eight bytes, with zeros above them. */
    static long few(byte[] bytes, int at, int count) {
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
}
