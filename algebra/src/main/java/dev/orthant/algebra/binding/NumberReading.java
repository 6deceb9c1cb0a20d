package dev.orthant.algebra.binding;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.WrittenNumbers;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * Reads texts that are {@link WrittenNumbers} as numbers: where a text would be refused, and where values are ordered.
 * Whatever else takes a text gets the text.
 *
 * @param orders gives the order of an expression
 */
record NumberReading(Function<TypedExpression, Option<ColumnOrder>> orders) {
    private Option<WrittenNumbers> written(TypedExpression value) {
        return value.type().equals(Type.TEXT) ? WrittenNumbers.in(orders.apply(value)) : Option.none();
    }

    /** The number that the value stands for, or else the value. */
    TypedExpression number(TypedExpression value) {
        return written(value).map(numbers -> numbers.number(value)).getOrElse(value);
    }

    boolean ordersByNumber(TypedExpression value) {
        return written(value).exists(WrittenNumbers::hasNumbers);
    }

    /** What to order by in place of the value. */
    TypedExpression key(TypedExpression value) {
        return ordersByNumber(value) ? number(value) : value;
    }

    /** Types a call with its arguments as they are or, if it refuses those, with their numbers. */
    <T> T typed(List<TypedExpression> arguments, Function<List<TypedExpression>, T> typing) {
        try {
            return typing.apply(arguments);
        } catch (QueryException refusal) {
            List<TypedExpression> numbers = arguments.map(this::number);
            if (!ErrorCode.TYPE_MISMATCH.matches(refusal) || numbers.equals(arguments)) {
                throw refusal;
            }
            try {
                return typing.apply(numbers);
            } catch (QueryException again) {
                // If a text is left, it is the one to blame.
                throw ErrorCode.first(again).subject() == null ? refusal : again;
            }
        }
    }

    TypedExpression call(
            Scalar function, List<TypedExpression> operands, Function<List<TypedExpression>, TypedExpression> typing) {
        boolean extreme = function == Scalar.LEAST || function == Scalar.GREATEST;
        boolean compares = function == Scalar.BETWEEN
                || (function.isComparison() && function != Scalar.EQUAL && function != Scalar.NOT_EQUAL);
        if ((extreme || compares)
                && operands.forAll(this::ordersByNumber)
                && currencies(operands).size() < 2) {
            TypedExpression result = typing.apply(operands.map(this::number));
            return compares
                    ? result
                    : Expressions.limited(Signatures.call(
                            Scalar.CASE,
                            operands.flatMap(
                                    each -> List.of(Expressions.call(Scalar.EQUAL, number(each), result), each))));
        }
        TypedExpression result = typed(operands, typing);
        if (result.type().isNumber()
                && (function == Scalar.ADD
                        || function == Scalar.SUBTRACT
                        || extreme
                        || function == Scalar.CASE
                        || function == Scalar.COALESCE)) {
            checkOneCurrency(operands, function.spelling());
        }
        return result;
    }

    /** A plain cast takes a point for the decimal mark, and keeps doing so where it stands between thousands. */
    TypedExpression cast(TypedExpression value, Type type) {
        boolean reads = type.isNumber()
                && written(value).exists(numbers -> !numbers.signs().contains("."));
        return Signatures.cast(reads ? number(value) : value, type);
    }

    void checkOneCurrency(List<TypedExpression> values, String word) {
        List<TypedExpression> different = currencies(values);
        if (different.size() > 1) {
            throw mixed(different.get(0), different.get(1), word);
        }
    }

    /** One of the values for each currency among them. */
    private List<TypedExpression> currencies(List<TypedExpression> values) {
        return values.filter(value -> currency(value).isDefined()).distinctBy(this::currency);
    }

    private Option<String> currency(TypedExpression value) {
        return written(value).flatMap(WrittenNumbers::currency);
    }

    private OrthantException mixed(TypedExpression first, TypedExpression second, String word) {
        return ErrorCode.TYPE_MISMATCH.error(
                Spelling.quoted(word) + " cannot mix currencies: " + ExpressionText.brief(first) + " is in "
                        + currency(first).get() + ", and " + ExpressionText.brief(second) + " is in "
                        + currency(second).get() + ".",
                "Multiply one by its rate of exchange.");
    }
}
