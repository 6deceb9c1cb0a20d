package dev.orthant.algebra.plan;

/** In which cells a dimension is ALL, as far as the plan shows. */
public enum Totals {
    NEVER,
    ALWAYS,
    SOMETIMES;

    /** Over the cells of both. */
    public Totals or(Totals other) {
        return this == other ? this : SOMETIMES;
    }

    /** Over cells of which both are known. */
    public Totals and(Totals other) {
        return this == SOMETIMES || other == NEVER ? other : this;
    }
}
