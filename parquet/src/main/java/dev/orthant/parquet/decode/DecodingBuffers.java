package dev.orthant.parquet.decode;

import dev.orthant.algebra.column.Bytes;
import java.util.ArrayDeque;
import java.util.Deque;

/** The arrays that the chunks of one scan hand on to each other. The one returned last is still in the cache. */
public final class DecodingBuffers {
    private static final int MOST_KEPT = 16;

    private final Deque<byte[]> bytes = new ArrayDeque<>();
    private final Deque<int[]> numbers = new ArrayDeque<>();

    /** An array of at least this length, with any contents. */
    synchronized byte[] bytes(int length) {
        for (byte[] free : bytes) {
            // A much longer one would be tied up by a small page, while a large page got another.
            if (free.length >= length && free.length / 2 <= length) {
                bytes.remove(free);
                return free;
            }
        }
        return new byte[(int) Math.min(Integer.MAX_VALUE - Long.BYTES, length + length / 16L)];
    }

    synchronized void release(byte[] free) {
        if (free.length > Bytes.PADDING) {
            bytes.push(free);
        }
        if (bytes.size() > MOST_KEPT) {
            bytes.removeLast();
        }
    }

    synchronized int[] numbers(int length) {
        int[] free = numbers.poll();
        return free != null && free.length >= length ? free : new int[length];
    }

    synchronized void release(int[] free) {
        numbers.push(free);
    }
}
