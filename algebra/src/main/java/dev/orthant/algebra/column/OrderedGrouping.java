package dev.orthant.algebra.column;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Groups cells whose keys never fall, or never rise. Equal keys are then neighbours, so nothing is hashed. */
final class OrderedGrouping implements Consumer<Rows> {
    private final KeyWord.Reader reader;
    private final long[] firsts;
    private final AtomicBoolean unordered;
    private final long[] words = new long[Rows.BATCH];
    private int firstRow = -1;
    private long firstWord;
    private long lastWord;
    private boolean rises;
    private boolean falls;

    private OrderedGrouping(KeyWord.Reader reader, long[] firsts, AtomicBoolean unordered) {
        this.reader = reader;
        this.firsts = firsts;
        this.unordered = unordered;
    }

    /** Empty if the words are in no order, which the first batch mostly shows. There is at least one cell. */
    static Optional<HashGrouping> of(Scheduler scheduler, Table table, Supplier<KeyWord.Reader> readers) {
        long[] firsts = Bits.allocate(table.size());
        AtomicBoolean unordered = new AtomicBoolean();
        List<OrderedGrouping> slices =
                scheduler.scan(table, () -> new OrderedGrouping(readers.get(), firsts, unordered)).stream()
                        .filter(slice -> slice.firstRow >= 0)
                        .toList();
        OrderedGrouping all = slices.get(0);
        slices.stream().skip(1).forEach(all::append);
        if (unordered.get()) {
            return Optional.empty();
        }
        Codes rows = Codes.identity(table.size());
        // The group of a row is the number of groups that end before it.
        long[] lasts = new long[firsts.length];
        for (int index = 0; index < lasts.length; index++) {
            lasts[index] = firsts[index] >>> 1 | (index + 1 < lasts.length ? firsts[index + 1] << 63 : 0);
        }
        Bits.set(lasts, table.size() - 1);
        Bits.set(firsts, all.firstRow);
        int[] firstRows = Bits.list(firsts);
        return Optional.of(new HashGrouping(firstRows.length == table.size() ? rows : rows.ranked(lasts), firstRows));
    }

    /** Marks each row whose word differs from the one before it in this slice. */
    @Override
    public void accept(Rows rows) {
        if (unordered.get()) {
            return;
        }
        reader.read(rows, words);
        if (firstRow < 0) {
            firstRow = rows.get(0);
            firstWord = words[0];
            lastWord = firstWord;
        }
        long previous = lastWord;
        boolean rose = false;
        boolean fell = false;
        for (int i = 0; i < rows.count(); i++) {
            long difference = words[i] ^ previous;
            firsts[rows.get(i) >>> 6] |= ((difference | -difference) >>> 63) << rows.get(i);
            rose |= words[i] > previous;
            fell |= words[i] < previous;
            previous = words[i];
        }
        advance(previous, rose, fell);
    }

    private void append(OrderedGrouping next) {
        if (next.firstWord != lastWord) {
            Bits.set(firsts, next.firstRow);
        }
        advance(next.lastWord, next.rises || next.firstWord > lastWord, next.falls || next.firstWord < lastWord);
    }

    private void advance(long word, boolean rose, boolean fell) {
        lastWord = word;
        rises |= rose;
        falls |= fell;
        if (rises && falls) {
            unordered.set(true);
        }
    }
}
