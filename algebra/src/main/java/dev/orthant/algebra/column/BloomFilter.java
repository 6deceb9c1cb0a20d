package dev.orthant.algebra.column;

import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A bit for the hash of each key of a join's build side. It is a fraction of a hash table's size, so where few cells
 * have a partner, it sets most of the others aside within the cache.
 */
final class BloomFilter implements CellTest {
    private static final int BITS_PER_KEY = 16;
    private static final int MOST_BITS = 1 << 27;
    private static final int SAMPLES = 4;

    private final long[] bits;
    private final int shift;
    private final Supplier<KeyWord.Reader> probes;

    private BloomFilter(long[] bits, int shift, Supplier<KeyWord.Reader> probes) {
        this.bits = bits;
        this.shift = shift;
        this.probes = probes;
    }

    /** The cells of the probe side that may match, or all of them if a sample shows that most do. */
    static Table candidates(
            Scheduler scheduler,
            Table build,
            Supplier<KeyWord.Reader> built,
            Table probe,
            Supplier<KeyWord.Reader> probing) {
        int size = Integer.highestOneBit((int) Math.min(MOST_BITS, (build.cells() + (long) Long.SIZE) * BITS_PER_KEY));
        int shift = Long.numberOfLeadingZeros(size - 1);
        long[] bits = scheduler.share(build, scheduler.threads(), () -> new Marker(built.get(), size, shift)).stream()
                .map(marker -> marker.bits)
                .reduce(Bits::or)
                .orElseThrow();
        BloomFilter filter = new BloomFilter(bits, shift, probing);
        return filter.passesFew(probe) ? probe.where(scheduler, filter) : probe;
    }

    private boolean passesFew(Table probe) {
        Loop loop = start();
        Rows rows = new Rows();
        byte[] flags = new byte[Rows.BATCH];
        int balance = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            loop.run(probe.batch(sample * (probe.size() / SAMPLES) & -Rows.BATCH, rows), flags);
            for (int i = 0; i < rows.count(); i++) {
                balance += 2 * flags[i] - 1;
            }
        }
        return balance < 0;
    }

    @Override
    public Loop start() {
        KeyWord.Reader reader = probes.get();
        long[] words = new long[Rows.BATCH];
        return (rows, flags) -> {
            int count = rows.count();
            reader.read(rows, words);
            for (int i = 0; i < count; i++) {
                int bit = (int) (LongIndex.hash(words[i]) >>> shift);
                flags[i] = (byte) (bits[bit >>> 6] >>> bit & 1);
            }
        };
    }

    @Override
    public int cost() {
        return 16 * LOOKUP_COST;
    }

    private static final class Marker implements Consumer<Rows> {
        final long[] bits;
        private final KeyWord.Reader reader;
        private final int shift;
        private final long[] words = new long[Rows.BATCH];

        Marker(KeyWord.Reader reader, int size, int shift) {
            this.reader = reader;
            this.shift = shift;
            bits = Bits.allocate(size);
        }

        @Override
        public void accept(Rows rows) {
            reader.read(rows, words);
            for (int i = 0; i < rows.count(); i++) {
                Bits.set(bits, (int) (LongIndex.hash(words[i]) >>> shift));
            }
        }
    }
}
