package dev.orthant.algebra.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table that are cells. Tests wait here until the cells are needed. Then each batch goes through all of
 * them, first those that remove most for their cost, and each sees only what the others left. So the filters and the
 * lookups of a star run as one pass, whatever their order in the plan (Abadi's invisible join).
 */
final class Mask {
    /** How many batches, spread over the table, show what each test removes. */
    private static final int SAMPLES = 4;

    /** What picking a row out of a batch adds to a test, in the unit of {@link CellTest#cost}. */
    private static final int PICKING_COST = 10;

    private static final int WORDS = Rows.BATCH / Long.SIZE;

    /** @param bits null if every row is a cell */
    @SuppressWarnings("ArrayRecordComponent")
    private record State(long @Nullable [] bits, int cells, List<CellTest> waiting, Scheduler scheduler) {}

    private final int size;
    private volatile State state;

    private Mask(int size, State state) {
        this.size = size;
        this.state = state;
    }

    static Mask all(int size) {
        return new Mask(size, new State(null, size, List.of(), Scheduler.SERIAL));
    }

    static Mask of(int size, long[] bits) {
        int cells = Bits.count(bits);
        return new Mask(size, new State(cells == size ? null : bits, cells, List.of(), Scheduler.SERIAL));
    }

    /** Those of these rows that pass one more test. */
    Mask and(Scheduler scheduler, CellTest test) {
        State known = state;
        List<CellTest> tests = new ArrayList<>(known.waiting);
        tests.add(test);
        return new Mask(size, new State(known.bits, known.cells, tests, scheduler));
    }

    /** A bound on the cells that runs no test. */
    int mostCells() {
        return state.cells;
    }

    int cells() {
        return settled().cells;
    }

    /** Null if every row is a cell. */
    long @Nullable [] bits() {
        return settled().bits;
    }

    private State settled() {
        State known = state;
        return known.waiting.isEmpty() ? known : runTests();
    }

    private synchronized State runTests() {
        State known = state;
        if (!known.waiting.isEmpty()) {
            long[] bits = known.bits == null ? Bits.all(size) : known.bits.clone();
            List<CellTest> tests = inOrder(known.waiting);
            known.scheduler.share(Table.of(size), () -> new Sieve(tests, bits));
            state = of(size, bits).state;
        }
        return state;
    }

    private List<CellTest> inOrder(List<CellTest> tests) {
        if (tests.size() == 1 || size < SAMPLES * Rows.BATCH) {
            return tests;
        }
        IdentityHashMap<CellTest, Double> costs = new IdentityHashMap<>();
        Rows rows = new Rows();
        byte[] flags = new byte[Rows.BATCH];
        for (CellTest test : tests) {
            CellTest.Loop loop = test.start();
            int removed = 1;
            for (int sample = 0; sample < SAMPLES; sample++) {
                int start = sample * (size / SAMPLES) & -Rows.BATCH;
                // What a zone map skips costs nothing in any order.
                if (test.mayPass(start)) {
                    loop.run(rows.run(start, Rows.BATCH), flags);
                    for (int from = 0; from < Rows.BATCH; from += Long.SIZE) {
                        removed += Long.bitCount(~Bits.pack(flags, from));
                    }
                }
            }
            costs.put(test, (double) test.cost() / removed);
        }
        return tests.stream().sorted(Comparator.comparing(costs::get)).toList();
    }

    /** One thread's work: it clears the bits of the rows that fail. */
    private static final class Sieve implements Consumer<Rows> {
        private final List<CellTest> tests;
        private final List<CellTest.Loop> loops;
        private final long[] bits;
        private final byte[] flags = new byte[Rows.BATCH];
        private final Rows left = new Rows();

        Sieve(List<CellTest> tests, long[] bits) {
            this.tests = tests;
            this.bits = bits;
            loops = tests.stream().map(CellTest::start).toList();
        }

        @Override
        public void accept(Rows batch) {
            int from = batch.start() / Long.SIZE;
            int to = Math.min(bits.length, from + WORDS);
            int count = 0;
            for (int word = from; word < to; word++) {
                count += Long.bitCount(bits[word]);
            }
            for (int index = 0; index < tests.size(); index++) {
                count = tests.get(index).mayPass(batch.start()) ? count : 0;
            }
            int next = 0;
            for (; next < tests.size() && isCheaperAsRun(tests.get(next), count, batch.count()); next++) {
                loops.get(next).run(batch, flags);
                count = 0;
                for (int word = from; word < to; word++) {
                    bits[word] &= Bits.pack(flags, (word - from) * Long.SIZE);
                    count += Long.bitCount(bits[word]);
                }
            }
            if (next < tests.size()) {
                left.listed(count == 0 ? 0 : Bits.list(bits, from, to, left.list));
                for (; next < tests.size() && left.count() > 0; next++) {
                    shrink(loops.get(next));
                }
                Arrays.fill(bits, from, to, 0);
                Bits.setAll(bits, left);
            }
        }

        private static boolean isCheaperAsRun(CellTest test, int cells, int rows) {
            return (long) test.cost() * rows < (long) (test.cost() + PICKING_COST) * cells;
        }

        private void shrink(CellTest.Loop loop) {
            loop.run(left, flags);
            int[] list = left.list;
            int count = left.count();
            int kept = 0;
            for (int i = 0; i < count; i++) {
                list[kept] = list[i];
                kept += flags[i];
            }
            left.listed(kept);
        }
    }
}
