package dev.orthant.algebra.plan;

/** In which cells a dimension is ALL, as far as the plan shows. */
public enum Totals {
    NEVER,
    ALWAYS,
    SOMETIMES;

    /** For the union of two sets of cells. */
    public Totals or(Totals other) {
        return this == other ? this : SOMETIMES;
    }

    /** For cells of which both statements hold. */
    public Totals and(Totals other) {
        return this == SOMETIMES || other == NEVER ? other : this;
    }
}
