package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;

/** Makes typed calls of aggregates, and checks the arguments of window functions. */
public final class AggregateSignatures {
    private AggregateSignatures() {}

    public static Aggregate count() {
        return aggregate(BuiltInAggregate.COUNT, List.empty(), Expressions.TRUE);
    }

    public static Aggregate aggregate(BuiltInAggregate function, TypedExpression argument) {
        return aggregate(function, List.of(argument), Expressions.TRUE);
    }

    public static Aggregate aggregate(BuiltInAggregate function, TypedExpression argument, TypedExpression condition) {
        return aggregate(function, List.of(argument), condition);
    }

    public static Aggregate aggregate(Aggregator function, List<TypedExpression> arguments, TypedExpression condition) {
        TypedExpression filter = Signatures.widen(condition, Type.Kind.BOOLEAN, "The condition after `where`");
        Operands operands = new Operands(function.spelling(), arguments);
        if (function instanceof JavaAggregate declared) {
            return new Aggregate(function, operands.declared(declared.parameters()), filter, declared.result());
        }
        BuiltInAggregate builtIn = (BuiltInAggregate) function;
        List<TypedExpression> typed = builtIn.check(operands);
        return new Aggregate(function, typed, filter, builtIn.type(typed));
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

    /** The number of buckets or the frame size of a window function; 0 if it takes no count. */
    public static long cells(WindowFunction function, List<TypedExpression> arguments) {
        if (!function.needsCount()) {
            return 0;
        }
        TypedExpression count = arguments.last();
        if (Evaluation.isConstant(count) && Evaluation.constant(count) instanceof Long value && value >= 1) {
            return value;
        }
        throw ErrorCode.INVALID_ARGUMENT.error("The second argument of " + Spelling.quoted(function.spelling())
                + " is a constant integer of at least 1, but it is " + ExpressionText.brief(count) + ".");
    }
}
