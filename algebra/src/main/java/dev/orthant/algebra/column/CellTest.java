package dev.orthant.algebra.column;

import java.util.List;

/** A condition on rows that cannot fail. So it may run at any time, in any order, and on rows that are no cells. */
public interface CellTest {
    /** The cost of looking up a code's flag. */
    int LOOKUP_COST = 4;

    /** Ordered so that {@code and} gives the least of its operands, and {@code or} the greatest. */
    enum Passing {
        NONE,
        UNKNOWN,
        ALL
    }

    /** One thread's loop. It gives 1 for each of the rows that passes, and 0 for the others. They lie in one batch, and there is at least one. */
    @FunctionalInterface
    interface Loop {
        void run(Rows rows, byte[] flags);
    }

    /** Passes the rows that pass all of these. */
    static CellTest allOf(List<CellTest> tests) {
        return new CombinedTest(tests, false);
    }

    /** Passes the rows that pass any of these. */
    static CellTest anyOf(List<CellTest> tests) {
        return new CombinedTest(tests, true);
    }

    Loop start();

    /** About how long a row of a run takes, where a range of one-byte codes takes 1. */
    int cost();

    /** Which rows pass in the batch that starts here, as far as that is known without reading them. */
    default Passing passing(int start) {
        return Passing.UNKNOWN;
    }
}
