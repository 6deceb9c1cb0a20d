package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.List;

/** An {@code or} or an {@code and} of tests. In each batch it runs only those that their zone maps leave open. */
record CombinedTest(List<CellTest> tests, boolean any) implements CellTest {
    /** Passes every row, as an {@code and} of nothing does. */
    static final CellTest ALWAYS = new CombinedTest(List.of(), false);

    @Override
    public Loop start() {
        List<Loop> loops = tests.stream().map(CellTest::start).toList();
        byte[] own = new byte[Rows.BATCH];
        return (rows, flags) -> {
            int start = rows.get(0) & -Rows.BATCH;
            Arrays.fill(flags, 0, rows.count(), (byte) (any ? 0 : 1));
            for (int index = 0; index < loops.size(); index++) {
                if (tests.get(index).passing(start) != neutral()) {
                    loops.get(index).run(rows, own);
                    combine(own, flags, rows.count());
                }
            }
        };
    }

    private void combine(byte[] own, byte[] flags, int count) {
        if (any) {
            for (int i = 0; i < count; i++) {
                flags[i] |= own[i];
            }
        } else {
            for (int i = 0; i < count; i++) {
                flags[i] &= own[i];
            }
        }
    }

    /** What a test that changes nothing gives. */
    private Passing neutral() {
        return any ? Passing.NONE : Passing.ALL;
    }

    @Override
    public int cost() {
        int cost = 0;
        for (CellTest test : tests) {
            cost += test.cost();
        }
        return cost;
    }

    @Override
    public Passing passing(int start) {
        Passing known = neutral();
        for (CellTest test : tests) {
            Passing own = test.passing(start);
            known = (own.compareTo(known) > 0) == any ? own : known;
        }
        return known;
    }
}
