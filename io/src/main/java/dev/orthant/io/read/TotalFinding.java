package dev.orthant.io.read;

import java.util.BitSet;

/**
 * The rows of a table that were found to be totals.
 *
 * @param outside the rows that are part of no total, as far as that is known
 * @param measure the name of a column in which they add up; empty if only labels or formulas show them
 * @param complete whether the other rows are known to hold no further totals
 * @param bits the evidence: see {@link TotalEvidence}
 * @param published the grand total in that column, or NaN if there is none
 * @param computed what the rows under it add up to there
 */
record TotalFinding(
        BitSet rows, BitSet outside, String measure, boolean complete, double bits, double published, double computed) {
    /** The evidence for rows that are called totals in so many words. */
    static final double NO_CHANCE = Double.POSITIVE_INFINITY;

    static TotalFinding of(BitSet rows, String measure, boolean complete, double bits) {
        return new TotalFinding(rows, new BitSet(), measure, complete, bits, Double.NaN, Double.NaN);
    }

    TotalFinding and(BitSet more) {
        BitSet all = (BitSet) rows.clone();
        all.or(more);
        BitSet rest = (BitSet) outside.clone();
        rest.andNot(more);
        return new TotalFinding(all, rest, measure, complete, bits, published, computed);
    }

    TotalFinding incomplete() {
        return new TotalFinding(rows, outside, measure, false, bits, published, computed);
    }
}
