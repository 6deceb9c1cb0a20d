package dev.orthant.algebra.column;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table that are cells. Tests wait here until the cells are needed. Then each batch goes through all of
 * them, first those that remove most for their cost, and each sees only what the others left. So the filters and the
 * lookups of a star run as one pass, whatever their order in the plan (Abadi's invisible join).
 */
final class Mask {
    /** How many batches, spread over the table, show what each test removes. */
    private static final int SAMPLES = 4;

    /** About what the later tests and steps cost for a row that passes, in the unit of {@link CellTest#cost}. */
    private static final int LATER_COST = 30;

    /** @param bits null if every row is a cell */
    @SuppressWarnings("ArrayRecordComponent")
    private record State(long @Nullable [] bits, int cells, List<CellTest> waiting, Scheduler scheduler) {
        static State of(int size, long @Nullable [] bits, int cells) {
            return new State(cells == size ? null : bits, cells, List.of(), Scheduler.SERIAL);
        }
    }

    private final int size;
    private volatile State state;

    private Mask(int size, State state) {
        this.size = size;
        this.state = state;
    }

    static Mask all(int size) {
        return new Mask(size, State.of(size, null, size));
    }

    static Mask of(int size, long[] bits) {
        return new Mask(size, State.of(size, bits, Bits.count(bits)));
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
            List<Sieve> sieves =
                    known.scheduler.share(Table.of(size), known.scheduler.threads(), () -> new Sieve(tests, bits));
            state = State.of(size, bits, sieves.stream().mapToInt(Sieve::passed).sum());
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
            int passed = 0;
            int tried = 1;
            for (int sample = 0; sample < SAMPLES; sample++) {
                int start = sample * (size / SAMPLES) & -Rows.BATCH;
                // What a zone map decides costs nothing in any order.
                if (test.passing(start) == CellTest.Passing.UNKNOWN) {
                    loop.run(rows.run(start, Rows.BATCH), flags);
                    long[] bits = Bits.all(Rows.BATCH);
                    passed += Bits.retain(bits, 0, bits.length, flags);
                    tried += Rows.BATCH;
                }
            }
            costs.put(test, test.cost() + (double) LATER_COST * (tried == 1 ? 1 : passed) / tried);
        }
        return tests.stream().sorted(Comparator.comparing(costs::get)).toList();
    }
}
