package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** One thread's work on a {@link Mask}: it clears the bits of the rows that fail some test. */
final class Sieve implements Consumer<Rows> {
    /** What picking a row out of a batch adds to a test, in the unit of {@link CellTest#cost}. */
    private static final int PICKING_COST = 16;

    private final CellTest[] tests;
    private final CellTest.Loop[] loops;
    private final long[] bits;
    private final byte[] flags = new byte[Rows.BATCH];

    /** The indexes of the tests that must read the batch at hand. */
    private final int[] open;

    private int passed;

    Sieve(List<CellTest> tests, long[] bits) {
        this.tests = tests.toArray(CellTest[]::new);
        this.bits = bits;
        loops = tests.stream().map(CellTest::start).toArray(CellTest.Loop[]::new);
        open = new int[loops.length];
    }

    @Override
    public void accept(Rows batch) {
        int from = batch.start() / Long.SIZE;
        int to = Math.min(bits.length, from + Rows.BATCH / Long.SIZE);
        int end = 0;
        for (int index = 0; index < tests.length; index++) {
            CellTest.Passing known = tests[index].passing(batch.start());
            if (known == CellTest.Passing.NONE) {
                Arrays.fill(bits, from, to, 0);
                return;
            } else if (known == CellTest.Passing.UNKNOWN) {
                open[end++] = index;
            }
        }
        int count = Bits.count(bits, from, to);
        int next = 0;
        for (; next < end && isCheaperAsRun(tests[open[next]], count, batch.count()); next++) {
            loops[open[next]].run(batch, flags);
            count = Bits.retain(bits, from, to, flags);
        }
        if (next < end && count > 0) {
            Rows left = batch.borrow();
            left.listed(Bits.list(bits, from, to, left.list));
            for (; next < end && left.count() > 0; next++) {
                loops[open[next]].run(left, flags);
                left.listed(shrink(left.list, left.count(), flags));
            }
            Arrays.fill(bits, from, to, 0);
            Bits.setAll(bits, left);
            count = left.count();
            left.release();
        }
        passed += count;
    }

    /** How many rows of this thread's batches have passed. */
    int passed() {
        return passed;
    }

    private static boolean isCheaperAsRun(CellTest test, int cells, int rows) {
        return (long) test.cost() * rows < (long) (test.cost() + PICKING_COST) * cells;
    }

    private static int shrink(int[] rows, int count, byte[] flags) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            rows[kept] = rows[i];
            kept += flags[i];
        }
        return kept;
    }
}
