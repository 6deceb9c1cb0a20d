package dev.orthant.io.field;

import dev.orthant.algebra.column.Bytes;
import java.util.Arrays;

/** The bytes of a {@link WordList}. An address holds the page, the start and the length of a word. */
final class WordPages {
    private static final int LENGTH_BITS = 26;
    private static final int START_BITS = 23;
    private static final int PAGE_SHIFT = LENGTH_BITS + START_BITS;
    private static final int MOST_PAGES = 1 << (Long.SIZE - PAGE_SHIFT);

    /** Pages double up to this size. Later ones are a share of the whole, since the collector does not copy large arrays. */
    private static final int SMALL_PAGE = 1 << 17;

    /** What a large page leaves for its header and padding, so that it fills whole regions of the heap. */
    private static final int OVERHEAD = 64;

    /** Padded arrays that never move. A word lies in one of them. */
    private byte[][] pages = {new byte[4 * Bytes.PADDING]};

    private int lastPage;
    private int used;

    /** So much of the last page counts for {@link #utf8}. */
    private int checked;

    private boolean utf8 = true;
    private long totalBytes;

    long totalBytes() {
        return totalBytes;
    }

    boolean isUtf8() {
        checkUtf8();
        return utf8;
    }

    /** The latest words are checked as one text, which is enough since {@link #append} sees that each starts a character. */
    void checkUtf8() {
        utf8 = utf8 && Utf8Check.isValid(pages[lastPage], checked, used);
        checked = used;
    }

    /** Adds a range of a padded array, and gives its address. */
    long append(byte[] bytes, int from, int to) {
        int length = to - from;
        // A full page takes not even an empty word, whose start might not fit an address.
        if (used + length >= pages[lastPage].length - Bytes.PADDING) {
            addPage(newPage(length));
        }
        Bytes.append(bytes, from, pages[lastPage], used, length);
        long address = (long) lastPage << PAGE_SHIFT | (long) used << LENGTH_BITS | length;
        used += length;
        totalBytes += length;
        utf8 &= !Utf8Check.continuesCharacter(bytes[from]) || length == 0;
        return address;
    }

    /** Takes in other pages without copying them, and says what to add to their addresses. */
    long share(WordPages other) {
        long shift = (long) (lastPage + 1) << PAGE_SHIFT;
        for (int page = 0; page <= other.lastPage; page++) {
            addPage(other.pages[page]);
        }
        addPage(new byte[Bytes.PADDING]);
        totalBytes += other.totalBytes;
        utf8 &= other.isUtf8();
        return shift;
    }

    private byte[] newPage(int least) {
        long share = Math.min(1 << START_BITS, Long.highestOneBit(totalBytes / 2));
        int usual = share > SMALL_PAGE ? (int) share - OVERHEAD : Math.min(SMALL_PAGE, 2 * pages[lastPage].length);
        return new byte[Math.max(least, usual) + Bytes.PADDING];
    }

    private void addPage(byte[] page) {
        checkUtf8();
        if (++lastPage == MOST_PAGES) {
            throw new OutOfMemoryError("The texts of a column are too large.");
        } else if (lastPage == pages.length) {
            pages = Arrays.copyOf(pages, 2 * lastPage);
        }
        pages[lastPage] = page;
        used = 0;
        checked = 0;
    }

    byte[] pageAt(long address) {
        return pages[(int) (address >>> PAGE_SHIFT)];
    }

    static boolean inOnePage(long address, long other) {
        return (address ^ other) >>> PAGE_SHIFT == 0;
    }

    static int startAt(long address) {
        return (int) (address >>> LENGTH_BITS) & ((1 << START_BITS) - 1);
    }

    static int lengthAt(long address) {
        return (int) address & ((1 << LENGTH_BITS) - 1);
    }

    /** Loads the words that a batch has located into the cache. */
    void touch(WordBatch batch) {
        int sum = 0;
        for (int i = 0; i < batch.size; i++) {
            long address = batch.addresses[i];
            sum += pageAt(address)[startAt(address)] + pageAt(address)[startAt(address) + lengthAt(address)];
        }
        batch.touched = sum;
    }

    /** Lists as pending the words of a batch that are not those it has located, and counts them. */
    int mismatches(WordBatch batch) {
        int count = 0;
        for (int i = 0; i < batch.size; i++) {
            if (batch.codes[i] < 0 || !matchesAt(batch.addresses[i], batch.bytes, batch.start(i), batch.end(i))) {
                batch.pending[count++] = i;
            }
        }
        return count;
    }

    boolean matchesAt(long address, byte[] bytes, int from, int to) {
        return lengthAt(address) == to - from && Bytes.equal(pageAt(address), startAt(address), bytes, from, to - from);
    }
}
