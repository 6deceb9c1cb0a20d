package dev.orthant.algebra.plan;

/** How the cells of a node's result come from the cells of its one input. */
public enum Cardinality {
    /** Each cell gives one cell, whatever the others are. */
    ONE_TO_ONE,
    /** Each cell gives at least one cell, whatever the others are. */
    ONE_TO_MANY,
    /** Each cell gives any number of cells, perhaps none, whatever the others are. */
    ONE_TO_ANY,
    /** Each cell is kept or dropped, whatever the others are. */
    FILTER,
    /** Each cell gives at most one cell, and that depends on the other cells. */
    SUBSET,
    /** A cell of the result need not come from any one cell of the input. */
    REGROUP;

    /** Whether the result may have more cells than the input. */
    public boolean mayGrow() {
        return switch (this) {
            case ONE_TO_MANY, ONE_TO_ANY, REGROUP -> true;
            case ONE_TO_ONE, FILTER, SUBSET -> false;
        };
    }

    boolean isCellwise() {
        return switch (this) {
            case ONE_TO_ONE, ONE_TO_MANY, ONE_TO_ANY, FILTER -> true;
            case SUBSET, REGROUP -> false;
        };
    }
}
