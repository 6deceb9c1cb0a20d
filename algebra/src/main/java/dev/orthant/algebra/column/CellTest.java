package dev.orthant.algebra.column;

/** A condition on rows that cannot fail. So it may run at any time, in any order, and on rows that are no cells. */
public interface CellTest {
    /** The cost of looking up a code's flag. */
    int LOOKUP_COST = 4;

    /** One thread's loop. It gives 1 for each of the rows that passes, and 0 for the others. */
    @FunctionalInterface
    interface Loop {
        void run(Rows rows, byte[] flags);
    }

    Loop start();

    /** About how long a row of a run takes, where a range of one-byte codes takes 1. */
    int cost();

    /** False only if no row passes in the batch that starts here. */
    default boolean mayPass(int start) {
        return true;
    }
}
