package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.LongIndex;
import dev.orthant.algebra.column.TextBatch;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Numbered byte strings, some of which may be equal. Each is examined as it is added, while it is in the cache and on
 * the thread that read it, so that little has to look at them all again.
 */
public final class WordList {
    private static final int LENGTH_BITS = 26;
    private static final int START_BITS = 18;
    private static final int PAGE_SHIFT = LENGTH_BITS + START_BITS;
    private static final int PAGE_BYTES = 1 << (START_BITS - 1);

    /** Padded arrays that never move. A word lies in one of them. */
    private byte[][] pages = {new byte[4 * Bytes.PADDING]};

    private int lastPage;
    private int used;

    /** The page, the start and the length of each word. */
    private long[] addresses = new long[4];

    private int size;
    private long totalBytes;
    private boolean utf8 = true;
    private final DistinctSketch sketch = new DistinctSketch();
    private final NumberScanner numbers = new NumberScanner();

    /** The words that {@link NumberScanner#scientific} reads. */
    private final BitSet scientific = new BitSet(0);

    /** It keeps the compiler from dropping the loads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private int prefetched;

    public int size() {
        return size;
    }

    public long totalBytes() {
        return totalBytes;
    }

    /** About how many different words there are. */
    public long distinct() {
        return sketch.estimate();
    }

    public boolean isUtf8() {
        return utf8;
    }

    /** About how much heap the words take as strings. */
    public long stringBytes() {
        return 56L * size + 2 * totalBytes;
    }

    static long hash(byte[] bytes, int from, int to) {
        return LongIndex.hash(Bytes.hash(0, bytes, from, to));
    }

    long hash(int code) {
        return hash(page(code), start(code), start(code) + length(code));
    }

    /** Adds a range of a padded array, and gives its code. */
    int append(byte[] bytes, int from, int to, long hash) {
        int length = to - from;
        if (used + length > pages[lastPage].length - Bytes.PADDING) {
            addPage(new byte[Math.max(length, Math.min(PAGE_BYTES, 2 * pages[lastPage].length)) + Bytes.PADDING]);
        }
        reserve(1);
        Bytes.append(bytes, from, pages[lastPage], used, length);
        addresses[size] = (long) lastPage << PAGE_SHIFT | (long) used << LENGTH_BITS | length;
        // A page that one long word fills takes not even an empty one, whose start would not fit an address.
        used += length > PAGE_BYTES ? length + 1 : length;
        totalBytes += length;
        sketch.add(hash);
        utf8 = utf8 && Utf8Check.isValid(bytes, from, to);
        if (!Double.isNaN(numbers.scientific(bytes, from, to))) {
            scientific.set(size);
        }
        return size++;
    }

    public void append(String text) {
        append(text.getBytes(UTF_8));
    }

    private void append(byte[] word) {
        byte[] padded = padded(word);
        append(padded, 0, word.length, hash(padded, 0, word.length));
    }

    static byte[] padded(byte[] word) {
        return Arrays.copyOf(word, word.length + Bytes.PADDING);
    }

    /** Adds all the words of another list, and shares their bytes with it. */
    void appendAll(WordList other) {
        reserve(other.size);
        long firstPage = (long) (lastPage + 1) << PAGE_SHIFT;
        for (int code = 0; code < other.size; code++) {
            addresses[size + code] = other.addresses[code] + firstPage;
        }
        for (int page = 0; page <= other.lastPage; page++) {
            addPage(other.pages[page]);
        }
        addPage(new byte[Bytes.PADDING]);
        other.scientific.stream().forEach(code -> scientific.set(size + code));
        size += other.size;
        totalBytes += other.totalBytes;
        utf8 &= other.utf8;
        sketch.addAll(other.sketch);
    }

    private void addPage(byte[] page) {
        if (++lastPage == pages.length) {
            pages = Arrays.copyOf(pages, 2 * lastPage);
        }
        pages[lastPage] = page;
        used = 0;
    }

    private void reserve(int more) {
        if (size + more > addresses.length) {
            long wanted = Math.max(size + more, size + size / 2L);
            addresses = Arrays.copyOf(addresses, (int) Math.min(Integer.MAX_VALUE - Long.BYTES, wanted));
        }
    }

    byte[] page(int code) {
        return pages[(int) (addresses[code] >>> PAGE_SHIFT)];
    }

    int start(int code) {
        return (int) (addresses[code] >>> LENGTH_BITS) & ((1 << START_BITS) - 1);
    }

    public int length(int code) {
        return (int) addresses[code] & ((1 << LENGTH_BITS) - 1);
    }

    /** Loads the words with these codes into the cache, many at once. A negative code is none. */
    void prefetch(int[] codes, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            int code = Math.max(0, codes[i]);
            sum += page(code)[start(code)] + page(code)[start(code) + length(code)];
        }
        prefetched += sum;
    }

    /** Whether a word is this range of a padded array. */
    boolean matches(int code, byte[] bytes, int from, int to) {
        int length = to - from;
        if (length(code) != length) {
            return false;
        }
        byte[] page = page(code);
        int start = start(code);
        long difference = 0;
        int at = 0;
        for (; at <= length - Long.BYTES; at += Long.BYTES) {
            difference |= Bytes.eight(page, start + at) ^ Bytes.eight(bytes, from + at);
        }
        return difference == 0 && Bytes.few(page, start + at, length - at) == Bytes.few(bytes, from + at, length - at);
    }

    /** The codes of the words that are this text. */
    public IntStream find(String text) {
        byte[] word = text.getBytes(UTF_8);
        byte[] padded = padded(word);
        // Half a surrogate pair is encoded as a question mark, and so the text is compared too.
        return IntStream.range(0, size)
                .filter(code ->
                        matches(code, padded, 0, word.length) && text(code).equals(text));
    }

    public String text(int code) {
        return new String(page(code), start(code), length(code), UTF_8);
    }

    public byte[] bytes(int code) {
        return Arrays.copyOfRange(page(code), start(code), start(code) + length(code));
    }

    /** Appends a word to a batch, as its text at an index. */
    public void copy(int code, TextBatch into, int index) {
        into.set(index, page(code), start(code), start(code) + length(code));
    }

    public boolean isAscii(int code) {
        byte[] page = page(code);
        int signs = 0;
        for (int at = start(code), end = at + length(code); at < end; at++) {
            signs |= page[at];
        }
        return signs >= 0;
    }

    /** The value of a word in scientific notation, or NaN. Threads may ask at once, each with its own scanner. */
    public double scientific(int code, NumberScanner scanner) {
        return scanner.scientific(page(code), start(code), start(code) + length(code));
    }

    boolean hasScientific() {
        return !scientific.isEmpty();
    }

    /** The codes of all words, except that the first in scientific notation stands for the others. */
    BitSet representatives() {
        BitSet codes = new BitSet();
        codes.set(0, size);
        codes.andNot(scientific);
        if (hasScientific()) {
            codes.set(scientific.nextSetBit(0));
        }
        return codes;
    }

    void write(BlockEncoder out) {
        out.count(size);
        for (int code = 0; code < size; code++) {
            out.count(length(code)).raw(bytes(code));
        }
    }

    static WordList read(BlockDecoder in) {
        WordList words = new WordList();
        for (int left = in.readListLength(); left > 0; left--) {
            words.append(in.raw(in.readListLength()));
        }
        return words;
    }
}
