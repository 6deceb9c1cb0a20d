package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Bits;
import java.util.Arrays;
import java.util.BitSet;

/** An immutable bit set. Setting bits copies only the pages that they are on. */
final class PersistentBitSet {
    static final PersistentBitSet NONE = new PersistentBitSet(new long[0][]);

    private static final int PAGE_BITS = 1 << 12;
    private static final long[] EMPTY = Bits.allocate(PAGE_BITS);

    private final long[][] pages;

    private PersistentBitSet(long[][] pages) {
        this.pages = pages;
    }

    boolean has(int number) {
        return number / PAGE_BITS < pages.length && Bits.get(pages[number / PAGE_BITS], number % PAGE_BITS);
    }

    PersistentBitSet with(int[] numbers) {
        int needed = Arrays.stream(numbers).max().orElse(0) / PAGE_BITS + 1;
        long[][] more = Arrays.copyOf(pages, Math.max(pages.length, needed));
        Arrays.fill(more, pages.length, more.length, EMPTY);
        BitSet copied = new BitSet();
        for (int number : numbers) {
            int page = number / PAGE_BITS;
            if (!copied.get(page)) {
                copied.set(page);
                more[page] = more[page].clone();
            }
            Bits.set(more[page], number % PAGE_BITS);
        }
        return new PersistentBitSet(more);
    }
}
