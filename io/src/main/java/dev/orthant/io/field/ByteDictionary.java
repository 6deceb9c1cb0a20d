package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.LongIndex;
import dev.orthant.algebra.column.RadixSort;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.value.ErrorCode;
import java.util.Arrays;
import java.util.Comparator;

/** Numbers distinct byte strings as they come, so that a text that is repeated costs one look-up and no object. */
public final class ByteDictionary {
    private static final int MAX_BYTES = Integer.MAX_VALUE - 2 * Bytes.PADDING;
    private static final int MAX_WORDS = 1 << 28;
    private static final int FIRST_BITS = 4;

    /** Below this many words, comparing them is quicker than another pass of the radix sort. */
    private static final int FEW = 256;

    /** How many bytes deep the radix sort goes, which bounds its recursion. */
    private static final int DEEPEST = 128;

    /** A word of up to seven bytes is its own key. A longer one has a hash, which is negative. */
    private long[] keys = new long[1 << FIRST_BITS];

    /** The code of each slot's word, plus one. */
    private int[] codes = new int[1 << FIRST_BITS];

    private int shift = Long.SIZE - FIRST_BITS;
    private byte[] store = new byte[4 * Bytes.PADDING];
    private int[] starts = new int[1 << FIRST_BITS];
    private int size;

    public int size() {
        return size;
    }

    /** The code of these bytes, of a padded array. */
    public int add(byte[] bytes, int from, int to) {
        long key = key(bytes, from, to);
        int slot = slot(key);
        for (; codes[slot] != 0; slot = (slot + 1) & (codes.length - 1)) {
            int code = codes[slot] - 1;
            if (keys[slot] == key
                    && (key >= 0 || Arrays.equals(store, starts[code], starts[code + 1], bytes, from, to))) {
                return code;
            }
        }
        return insert(slot, key, bytes, from, to);
    }

    public int add(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return add(Arrays.copyOf(bytes, bytes.length + Bytes.PADDING), 0, bytes.length);
    }

    /** Adds the words of another, and gives the code here of each. */
    int[] addAll(ByteDictionary other) {
        int[] translation = new int[other.size];
        Arrays.setAll(translation, code -> add(other.store, other.starts[code], other.starts[code + 1]));
        return translation;
    }

    /** About how much heap the words take as strings. */
    public long stringBytes() {
        return 56L * size + 2L * starts[size];
    }

    void write(BlockEncoder out) {
        out.count(size).packed(Arrays.stream(starts, 0, size + 1).asLongStream().toArray(), size + 1);
        out.raw(Arrays.copyOf(store, starts[size] + Bytes.PADDING));
    }

    static ByteDictionary read(BlockDecoder in) {
        int size = in.readListLength();
        long[] starts = in.packed(size + 1);
        byte[] store = in.raw((int) starts[size] + Bytes.PADDING);
        ByteDictionary words = new ByteDictionary();
        for (int code = 0; code < size; code++) {
            words.add(store, (int) starts[code], (int) starts[code + 1]);
        }
        return words;
    }

    public String text(int code) {
        return new String(store, starts[code], starts[code + 1] - starts[code], UTF_8);
    }

    public byte[] bytes(int code) {
        return Arrays.copyOfRange(store, starts[code], starts[code + 1]);
    }

    public boolean isAscii(int code) {
        int signs = 0;
        for (int at = starts[code]; at < starts[code + 1]; at++) {
            signs |= store[at];
        }
        return signs >= 0;
    }

    private static long key(byte[] bytes, int from, int to) {
        int length = to - from;
        if (length < Long.BYTES) {
            return Bytes.few(bytes, from, length) | (long) length << (Long.SIZE - Byte.SIZE);
        }
        long hash = length;
        for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
            hash = LongIndex.hash(hash ^ Bytes.eight(bytes, at));
        }
        return (hash ^ Bytes.eight(bytes, to - Long.BYTES)) | Long.MIN_VALUE;
    }

    private int slot(long key) {
        return (int) (LongIndex.hash(key) >>> shift);
    }

    private int insert(int slot, long key, byte[] bytes, int from, int to) {
        long end = (long) starts[size] + to - from;
        if (end > MAX_BYTES || size == MAX_WORDS) {
            throw ErrorCode.DATA_TOO_LARGE.error("A column of a file may hold at most 2 GB of distinct texts.");
        }
        if (end + Bytes.PADDING > store.length) {
            store = Arrays.copyOf(store, (int) Math.min(MAX_BYTES, end + end / 2) + Bytes.PADDING);
        }
        if (size + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        System.arraycopy(bytes, from, store, starts[size], to - from);
        starts[++size] = (int) end;
        keys[slot] = key;
        codes[slot] = size;
        if (size > codes.length / 2) {
            grow();
        }
        return size - 1;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldCodes = codes;
        keys = new long[2 * oldKeys.length];
        codes = new int[keys.length];
        shift--;
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldCodes[old] != 0) {
                int slot = slot(oldKeys[old]);
                while (codes[slot] != 0) {
                    slot = (slot + 1) & (codes.length - 1);
                }
                keys[slot] = oldKeys[old];
                codes[slot] = oldCodes[old];
            }
        }
    }

    /** The codes in the order of their bytes, which for UTF-8 is the order of code points. */
    public int[] order() {
        int[] order = new int[size];
        Arrays.setAll(order, code -> code);
        return sorted(order, 0);
    }

    /** Sorts words that agree on their first {@code depth} bytes. */
    private int[] sorted(int[] order, int depth) {
        if (order.length < FEW || depth == DEEPEST) {
            Comparator<Integer> byBytes = (first, second) -> Arrays.compareUnsigned(
                    store, starts[first], starts[first + 1], store, starts[second], starts[second + 1]);
            return Arrays.stream(order)
                    .boxed()
                    .sorted(byBytes)
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
        long[] prefixes = new long[order.length];
        Arrays.setAll(prefixes, index -> prefix(order[index], depth));
        RadixSort.sort(prefixes, order);
        for (int from = 0, to = 1; from < order.length; from = to++) {
            while (to < order.length && prefixes[to] == prefixes[from]) {
                to++;
            }
            if (to - from > 1) {
                int[] run = sorted(Arrays.copyOfRange(order, from, to), depth + Long.BYTES);
                System.arraycopy(run, 0, order, from, run.length);
            }
        }
        return order;
    }

    /** Eight bytes of a word, as a number that sorts as they do. */
    private long prefix(int code, int depth) {
        int left = starts[code + 1] - starts[code] - depth;
        int at = left > 0 ? starts[code] + depth : 0;
        long eight = left >= Long.BYTES ? Bytes.eight(store, at) : Bytes.few(store, at, Math.max(0, left));
        return Long.reverseBytes(eight) ^ Long.MIN_VALUE;
    }
}
