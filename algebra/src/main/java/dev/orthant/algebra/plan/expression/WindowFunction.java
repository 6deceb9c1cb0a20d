package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import java.util.Locale;

/** The functions that look at other cells in some order. */
public enum WindowFunction {
    RANK,
    DENSE_RANK,
    NTILE,
    CUMULATIVE,
    RUNNING_SUM,
    RUNNING_AVG,
    PREVIOUS,
    NEXT,
    CARRY;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether {@code along} gives the order, and not the argument. */
    public boolean needsAlong() {
        return switch (this) {
            case RANK, DENSE_RANK, NTILE -> false;
            case CUMULATIVE, RUNNING_SUM, RUNNING_AVG, PREVIOUS, NEXT, CARRY -> true;
        };
    }

    public boolean needsCount() {
        return switch (this) {
            case RANK, DENSE_RANK, CUMULATIVE, PREVIOUS, NEXT, CARRY -> false;
            case NTILE, RUNNING_SUM, RUNNING_AVG -> true;
        };
    }

    /** Whether tied cells get one result, so that nothing has to break the tie. */
    public boolean keepsTies() {
        return switch (this) {
            case RANK, DENSE_RANK -> true;
            case NTILE, CUMULATIVE, RUNNING_SUM, RUNNING_AVG, PREVIOUS, NEXT, CARRY -> false;
        };
    }

    /** Whether the result is the argument's value in some cell. */
    public boolean picks() {
        return switch (this) {
            case PREVIOUS, NEXT, CARRY -> true;
            case RANK, DENSE_RANK, NTILE, CUMULATIVE, RUNNING_SUM, RUNNING_AVG -> false;
        };
    }

    public Type type(Type argument) {
        return switch (this) {
            case RANK, DENSE_RANK, NTILE -> Type.INTEGER;
            case CUMULATIVE, RUNNING_SUM -> Types.roomy(argument);
            case RUNNING_AVG -> Type.DOUBLE;
            case PREVIOUS, NEXT, CARRY -> argument;
        };
    }

    /** Checks a call's arguments, and gives the value that the function looks at. */
    public TypedExpression argument(List<TypedExpression> arguments) {
        int wanted = needsCount() ? 2 : 1;
        Operands.count(spelling(), arguments.size(), wanted, wanted);
        return switch (this) {
            case RANK, DENSE_RANK, NTILE, PREVIOUS, NEXT, CARRY -> arguments.head();
            case CUMULATIVE, RUNNING_SUM, RUNNING_AVG -> new Operands(spelling(), arguments).number(0);
        };
    }

    /** The number of buckets, cells or periods in a call; 0 if the function takes no count. */
    public long count(List<TypedExpression> arguments) {
        if (!needsCount()) {
            return 0;
        }
        TypedExpression count = arguments.last();
        if (Evaluation.isConstant(count) && Evaluation.constant(count) instanceof Long value && value >= 1) {
            return value;
        }
        throw ErrorCode.INVALID_ARGUMENT.error("The second argument of " + Spelling.quoted(spelling())
                + " is a constant integer of at least 1, but it is " + ExpressionText.brief(count) + ".");
    }
}
