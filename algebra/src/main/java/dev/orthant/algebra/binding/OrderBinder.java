package dev.orthant.algebra.binding;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.SortItem;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Reorder;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.LinkedHashSet;

/** {@code order}, which gives a column a {@link ColumnOrder}. */
final class OrderBinder {
    private OrderBinder() {}

    static BoundPlan order(BoundPlan input, Step.Ordering step) {
        Attribute column = NameResolver.column(input.heading(), step.column());
        return input.withPlan(
                step instanceof Step.OrderAs listed
                        ? listed(input.plan(), column, listed.values())
                        : computed(input, column, ((Step.OrderBy) step).key()));
    }

    private static Plan listed(Plan input, Attribute column, List<UnresolvedExpression> written) {
        CellScope scope = new CellScope(input.heading(), "`order`");
        LinkedHashSet<Object> values = new LinkedHashSet<>();
        for (UnresolvedExpression each : written) {
            Object value = NameResolver.at(each, () -> value(scope.bind(each), column));
            if (!values.add(value)) {
                throw each.error(ErrorCode.INVALID_ARGUMENT, "This order lists " + Spelling.literal(value) + " twice.");
            }
        }
        // A column that holds only nulls has no type that the values could take.
        boolean orders = !values.isEmpty() && !column.type().equals(Type.NULL);
        return Reorder.of(input, column.name(), Option.when(orders, () -> ColumnOrder.listed(values, column.type())));
    }

    private static Object value(TypedExpression listed, Attribute column) {
        if (!Evaluation.isConstant(listed)) {
            throw ErrorCode.INVALID_ARGUMENT.error(
                    "`order ... as` lists constants, but " + ExpressionText.brief(listed) + " is not one.",
                    "To order by a column, write `order " + Spelling.escapedName(column.name()) + " by ...`.");
        }
        Object value = Evaluation.constant(Signatures.widen(
                listed, column.type().kind(), "Like " + Spelling.quoted(column.name()) + ", each value"));
        if (value == null) {
            throw ErrorCode.INVALID_ARGUMENT.error("Null always comes after the values, so an order does not list it.");
        }
        try {
            return column.type().equals(Type.NULL) ? value : requireNonNull(Casts.assign(value, column.type()));
        } catch (DataException tooLarge) {
            throw ErrorCode.INVALID_ARGUMENT.error(Spelling.literal(value) + " is not a value of "
                    + Spelling.quoted(column.name()) + ", which is " + column.type() + ".");
        }
    }

    private static Plan computed(BoundPlan input, Attribute column, SortItem item) {
        WindowScope scope = new WindowScope(input);
        QuotingHints.checkVary(scope, List.of(item.expression()));
        TypedExpression key = new OrderKeyScope(scope, Name.of(column.name())).bind(item.expression());
        Plan cells = Filter.of(scope.hidden.over(input.plan()), Expressions.isNotNull(column.reference()));
        if (item.expression().parts().exists(UnresolvedExpression.Aggregation.class::isInstance)) {
            cells = finest(cells, column, key);
        }
        Plan pairs = Merge.of(
                cells,
                List.of(new NamedExpression("value", column.reference()), new NamedExpression("key", key)),
                List.empty());

        Plan duplicates = JoinKeyCoercion.duplicates(
                pairs, List.of(pairs.heading().dimension("value").kept()));
        ViolationMessage message = ViolationMessage.of("one place for each " + Spelling.name(column.name()))
                .text("The " + Spelling.quoted(column.name()) + " ")
                .value("value")
                .text(" has ")
                .value(duplicates.heading().memberNames().head())
                .text(" different values of "
                        + (item.expression().bare() instanceof Name name ? Spelling.quoted(name.text()) : "the key")
                        + ", so it has no one place in this order. Order by an aggregate of them, such as min or sum.");
        return Reorder.of(
                Check.of(input.plan(), duplicates, message),
                column.name(),
                Option.of(new ColumnOrder.Computed(places(pairs, item.descending()))));
    }

    /** An aggregate differs between granularities. Each value keeps the cells with the fewest totals in which it has a key. */
    private static Plan finest(Plan cells, Attribute column, TypedExpression key) {
        List<TypedExpression> totals = cells.heading().granularity();
        if (totals.isEmpty()) {
            return cells;
        }
        TypedExpression count = totals.map(isAll -> Signatures.cast(isAll, Type.INTEGER))
                .reduce((sum, next) -> Expressions.call(Scalar.ADD, sum, next));
        return Top.of(
                cells,
                1,
                Expressions.call(Scalar.CASE, Expressions.isNotNull(key), count),
                false,
                List.of(column.reference()),
                true);
    }

    /** Numbers the values by their keys. Ties go by the value, in its usual order. */
    private static Plan places(Plan pairs, boolean descending) {
        UnresolvedExpression place = new UnresolvedExpression.WindowCall(
                WindowFunction.CUMULATIVE,
                List.of(new UnresolvedExpression.Constant(1L, false)),
                Option.none(),
                false,
                List.of(new SortItem(Name.of("key"), descending), new SortItem(Name.of("value"), false)),
                List.empty());
        Plan unordered = Reorder.of(pairs, "value", Option.none());
        WindowScope scope = new WindowScope(new BoundPlan(unordered, FanOutFacts.NONE));
        NamedExpression least =
                new NamedExpression("place", Signatures.aggregate(BuiltInAggregate.MIN, scope.bind(place)));
        return Merge.of(
                scope.hidden.over(unordered),
                List.of(unordered.heading().dimension("value").kept()),
                List.of(least));
    }

    /** The left cube of a step. A column that has no order takes that of the right dimension that it is matched with. */
    static BoundPlan adopt(BoundPlan left, Step.Binary step) {
        Heading right = step.other().plan().heading();
        Plan plan = left.plan();
        for (Attribute dimension :
                right.dimensions().filter(each -> each.declaredOrder().isDefined())) {
            for (String column : partner(dimension, right, step)
                    .flatMap(name -> name.findIn(left.heading().names()))) {
                Attribute ours = plan.heading().column(column);
                if (ours.declaredOrder().isEmpty()
                        && Types.common(ours.type(), dimension.type()).isPresent()) {
                    plan = Reorder.of(plan, column, dimension.order());
                }
            }
        }
        return left.withPlan(plan);
    }

    /** The left column that has the values of a right dimension. */
    private static Option<Name> partner(Attribute dimension, Heading right, Step.Binary step) {
        Option<Step.Pair> pair = step.on()
                .find(each -> each.right()
                        .parts()
                        .exists(part -> part instanceof Name name
                                && name.findIn(right.names()).contains(dimension.name())));
        if (pair.isEmpty()) {
            return Option.of(Name.of(dimension.name()));
        }
        Step.Pair found = pair.get();
        if (found.comparison() != Scalar.EQUAL || !(found.right().bare() instanceof Name)) {
            return Option.none();
        }
        return found.left().bare() instanceof Name left ? Option.of(left) : Option.none();
    }
}
