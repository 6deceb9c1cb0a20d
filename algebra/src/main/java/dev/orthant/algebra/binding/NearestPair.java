package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Types;
import io.vavr.control.Option;

/**
 * The inequality of an associate.
 *
 * @param left over the left cell
 * @param right over the right cell, with the type of {@code left}. The two compare in the usual order.
 * @param dimension the right dimension that is searched
 */
record NearestPair(TypedExpression left, Scalar comparison, TypedExpression right, String dimension) {
    /** Adding this to a place gives it a fixed number of digits. */
    private static final long PADDING = 10_000_000_000L;

    static NearestPair bind(Step.Pair pair, JoinSide left, JoinSide right, Attribute dimension) {
        CellScope ours = new PairScope(left);
        TypedExpression value = ours.bind(pair.left());
        TypedExpression bound = dimension.reference();
        JoinBinder.checkComparable(pair, value, bound);
        Type type = Types.common(value.type(), bound.type()).orElseThrow();
        Option<ColumnOrder> order = ours.orderOf(value)
                .toList()
                .appendAll(dimension.order())
                .find(each -> each instanceof ColumnOrder.Listed listed && listed.compares());
        if (order.isDefined() && !type.equals(Type.TEXT)) {
            throw pair.left()
                    .error(
                            ErrorCode.INVALID_JOIN,
                            "A nearest match follows a listed order only of texts, and these are " + type.kind() + ".",
                            "To match in the usual order, first take the listed one away, with `order column as ()`.");
        }
        return new NearestPair(
                key(Signatures.cast(value, type), order, left),
                pair.comparison(),
                key(Signatures.cast(bound, type), order, right),
                dimension.name());
    }

    /** A text in a listed order sorts as it should with its place in front of it. */
    private static TypedExpression key(TypedExpression value, Option<ColumnOrder> order, JoinSide side) {
        if (order.isEmpty()) {
            return value;
        }
        TypedExpression place = Expressions.call(
                Scalar.ADD, Places.of(value, order.get(), side.merge.cells.hidden), Expressions.literal(PADDING));
        return Expressions.call(Scalar.CONCAT, Signatures.cast(place, Type.TEXT), value);
    }
}
