package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Bytes;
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
    final WordPages pages = new WordPages();

    /** Where each word is in the pages. */
    private long[] addresses = new long[4];

    private int size;
    private final DistinctSketch sketch = new DistinctSketch();
    private final NumberScanner numbers = new NumberScanner();

    /** The words that {@link NumberScanner#scientific} reads. */
    private final BitSet scientific = new BitSet(0);

    public int size() {
        return size;
    }

    public long totalBytes() {
        return pages.totalBytes();
    }

    public boolean isUtf8() {
        return pages.isUtf8();
    }

    /** About how many different words there are. */
    public long distinct() {
        return sketch.estimate();
    }

    /** About how much heap the words take as strings. */
    public long stringBytes() {
        return 56L * size + 2 * totalBytes();
    }

    static long hash(byte[] bytes, int from, int to) {
        return Bytes.hash(0, bytes, from, to);
    }

    long hash(int code) {
        return hash(page(code), start(code), end(code));
    }

    /** Adds a range of a padded array, and gives its code. */
    int append(byte[] bytes, int from, int to, long hash) {
        reserve(1);
        addresses[size] = pages.append(bytes, from, to);
        sketch.add(hash);
        if (!Double.isNaN(numbers.scientific(bytes, from, to))) {
            scientific.set(size);
        }
        return size++;
    }

    /** Adds the words of a batch, and gives each its code. */
    void append(WordBatch batch) {
        for (int i = 0; i < batch.size; i++) {
            batch.codes[i] = append(batch.bytes, batch.start(i), batch.end(i), batch.hashes[i]);
        }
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

    /** Adds all the words of another list, and shares their bytes with it. Gives the code of the first. */
    int appendAll(WordList other) {
        int first = size;
        reserve(other.size);
        long firstPage = pages.share(other.pages);
        for (int code = 0; code < other.size; code++) {
            addresses[size + code] = other.addresses[code] + firstPage;
        }
        other.scientific.stream().forEach(code -> scientific.set(size + code));
        size += other.size;
        sketch.addAll(other.sketch);
        return first;
    }

    private void reserve(int more) {
        if (size + more > addresses.length) {
            long wanted = Math.max(size + more, size + size / 2L);
            addresses = Arrays.copyOf(addresses, (int) Math.min(Integer.MAX_VALUE - Long.BYTES, wanted));
        }
    }

    byte[] page(int code) {
        return pages.pageAt(addresses[code]);
    }

    int start(int code) {
        return WordPages.startAt(addresses[code]);
    }

    int end(int code) {
        return start(code) + length(code);
    }

    public int length(int code) {
        return WordPages.lengthAt(addresses[code]);
    }

    /** Finds the address for each code of a batch. A negative code is none. */
    void locate(WordBatch batch) {
        for (int i = 0; i < batch.size; i++) {
            batch.addresses[i] = addresses[Math.max(0, batch.codes[i])];
        }
    }

    /** Whether a word is this range of a padded array. */
    boolean matches(int code, byte[] bytes, int from, int to) {
        return pages.matchesAt(addresses[code], bytes, from, to);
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
        return Arrays.copyOfRange(page(code), start(code), end(code));
    }

    /** Gives a batch the words with these codes, except where it has nulls. It copies them only if they lie in several pages. */
    public void read(int[] codes, boolean[] nulls, int count, TextBatch into) {
        if (!share(codes, nulls, count, into)) {
            copy(codes, nulls, count, into);
        }
    }

    private boolean share(int[] codes, boolean[] nulls, int count, TextBatch into) {
        int first = 0;
        while (first < count && nulls[first]) {
            first++;
        }
        if (first == count) {
            return false;
        }
        long some = addresses[codes[first]];
        for (int i = 0; i < count; i++) {
            long address = nulls[i] ? some : addresses[codes[i]];
            if (!WordPages.inOnePage(address, some)) {
                return false;
            }
            into.starts[i] = WordPages.startAt(address);
            into.ends[i] = WordPages.startAt(address) + WordPages.lengthAt(address);
        }
        into.share(pages.pageAt(some));
        return true;
    }

    private void copy(int[] codes, boolean[] nulls, int count, TextBatch into) {
        into.clear();
        for (int i = 0; i < count; i++) {
            if (nulls[i]) {
                into.finish(i, into.reserve(0));
            } else {
                into.set(i, page(codes[i]), start(codes[i]), end(codes[i]));
            }
        }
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
        return scanner.scientific(page(code), start(code), end(code));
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
