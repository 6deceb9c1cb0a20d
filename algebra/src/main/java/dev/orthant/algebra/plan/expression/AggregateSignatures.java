package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;

/** The typing rules of aggregates and window functions. */
public final class AggregateSignatures {
    private AggregateSignatures() {}

    public static TypedExpression.Aggregate count() {
        return aggregate(BuiltInAggregate.COUNT, List.empty(), Expressions.TRUE);
    }

    public static TypedExpression.Aggregate aggregate(BuiltInAggregate function, TypedExpression argument) {
        return aggregate(function, List.of(argument), Expressions.TRUE);
    }

    public static TypedExpression.Aggregate aggregate(
            Aggregator function, List<TypedExpression> arguments, TypedExpression condition) {
        TypedExpression filter = Signatures.widen(condition, Type.Kind.BOOLEAN, "The condition after `where`");
        Operands operands = new Operands(function.spelling(), arguments);
        if (function instanceof JavaAggregate declared) {
            return new TypedExpression.Aggregate(
                    function, operands.declared(declared.parameters()), filter, declared.result());
        }
        BuiltInAggregate builtIn = (BuiltInAggregate) function;
        int most = builtIn == BuiltInAggregate.QUANTILE ? 2 : 1;
        Operands.count(function.spelling(), arguments.size(), builtIn == BuiltInAggregate.COUNT ? 0 : most, most);
        List<TypedExpression> typed = switch (builtIn) {
            case COUNT, COUNT_DISTINCT, MIN, MAX, MODE -> arguments;
            case SUM, AVG, STDDEV, VARIANCE, MEDIAN -> operands.numbers();
            case QUANTILE -> List.of(operands.number(0), fraction(operands.number(1)));
            case EVERY, SOME -> operands.each(Type.BOOLEAN);
        };
        Type type = switch (builtIn) {
            case COUNT, COUNT_DISTINCT -> Type.INTEGER;
            case SUM -> Types.roomy(typed.head().type());
            case MIN, MAX, MODE, EVERY, SOME -> typed.head().type();
            case AVG, STDDEV, VARIANCE, MEDIAN, QUANTILE -> Type.DOUBLE;
        };
        return new TypedExpression.Aggregate(function, typed, filter, type);
    }

    private static TypedExpression fraction(TypedExpression expression) {
        if (Evaluation.isConstant(expression)
                && Casts.cast(Evaluation.constant(expression), Type.DOUBLE) instanceof Double fraction
                && fraction >= 0
                && fraction <= 1) {
            return Expressions.literal(fraction);
        }
        throw new QueryException("The second argument of `quantile` is a constant from 0 to 1, such as 0.9, but it is "
                + ExpressionText.brief(expression) + ".");
    }

    /** The value that a window function looks at. */
    public static TypedExpression argument(WindowFunction function, List<TypedExpression> arguments) {
        int wanted = function.needsCount() ? 2 : 1;
        Operands.count(function.spelling(), arguments.size(), wanted, wanted);
        return switch (function) {
            case RANK, NTILE, PREVIOUS -> arguments.head();
            case CUMULATIVE, RUNNING_SUM, RUNNING_AVG -> new Operands(function.spelling(), arguments).number(0);
        };
    }

    /** How many runs or cells a window function takes; 0 if it takes no count. */
    public static long cells(WindowFunction function, List<TypedExpression> arguments) {
        if (!function.needsCount()) {
            return 0;
        }
        TypedExpression count = arguments.last();
        if (Evaluation.isConstant(count) && Evaluation.constant(count) instanceof Long value && value >= 1) {
            return value;
        }
        throw new QueryException("The second argument of " + Spelling.quoted(function.spelling())
                + " is a constant integer of at least 1, but it is " + ExpressionText.brief(count) + ".");
    }
}
