package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Types;
import java.util.Locale;

/** The functions that look at other cells in some order. */
public enum WindowFunction {
    RANK,
    NTILE,
    CUMULATIVE,
    RUNNING_SUM,
    RUNNING_AVG,
    PREVIOUS;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether dimensions give the order, and not the argument. */
    public boolean needsAlong() {
        return switch (this) {
            case RANK, NTILE -> false;
            case CUMULATIVE, RUNNING_SUM, RUNNING_AVG, PREVIOUS -> true;
        };
    }

    public boolean needsCount() {
        return switch (this) {
            case RANK, CUMULATIVE, PREVIOUS -> false;
            case NTILE, RUNNING_SUM, RUNNING_AVG -> true;
        };
    }

    public Type type(Type argument) {
        return switch (this) {
            case RANK, NTILE -> Type.INTEGER;
            case CUMULATIVE, RUNNING_SUM -> Types.roomy(argument);
            case RUNNING_AVG -> Type.DOUBLE;
            case PREVIOUS -> argument;
        };
    }
}
