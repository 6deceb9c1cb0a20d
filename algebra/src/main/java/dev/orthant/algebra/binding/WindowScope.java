package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.WindowKey;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;

/**
 * The scope in which an expression may read other cells: that of {@code derive}, {@code select} and {@code where}.
 *
 * <ul>
 *   <li>{@code m at (d = e)} is a left join of the cube with itself, on {@code e} for {@code d}.
 *   <li>{@code sum(x) per (e)} is a left join of the cube with its merge to {@code e}.
 *   <li>The functions that need an order are {@link Window} nodes.
 * </ul>
 */
final class WindowScope extends CellScope {
    private final StepChecks checks;
    private final List<TypedExpression> granularity;

    /** @param granularity the values that a cell shares with the cells that it reads, unless {@code at} names others */
    WindowScope(BoundPlan input, List<TypedExpression> granularity) {
        super(input.heading(), "this");
        this.checks = new StepChecks(input);
        this.granularity = granularity;
    }

    WindowScope(BoundPlan input) {
        this(input, input.heading().granularity());
    }

    @Override
    TypedExpression aggregate(UnresolvedExpression.Aggregation aggregation) {
        List<TypedExpression> per = bind(aggregation.per().getOrElse(List.empty()));
        TypedExpression.Aggregate aggregate = new AggregateScope(this).group(aggregation);
        checks.sums(aggregate, per.flatMap(Expressions::column));
        List<String> partition = granularity.appendAll(per).distinct().map(this::member);
        String hint = HiddenColumns.hint(aggregate);
        TypedExpression.Reference result =
                hidden.add(List.of(aggregate, partition), hint, aggregate.type(), (plan, name) -> {
                    List<NamedExpression> keys =
                            partition.map(key -> plan.heading().member(key).kept());
                    Merge groups = Merge.of(plan, keys, List.of(new NamedExpression(name, aggregate)));
                    return Join.of(Join.Kind.LEFT, plan, groups, partition.map(Match::on));
                });
        return hidden.ordered(result, orderOf(aggregate));
    }

    /** A member with the expression's values. Unlike a dimension, it holds null in place of ALL. */
    private String member(TypedExpression expression) {
        if (Expressions.column(expression).exists(heading::isDimension)) {
            return hidden.member(HiddenColumns.hint(expression), expression);
        }
        String hint = Expressions.isCall(expression, Scalar.IS_ALL)
                ? Expressions.columns(expression).head() + "_is_all"
                : HiddenColumns.hint(expression);
        return hidden.column(hint, expression);
    }

    @Override
    TypedExpression otherCells(UnresolvedExpression unresolved) {
        return unresolved instanceof UnresolvedExpression.At at ? at(at) : window((WindowCall) unresolved);
    }

    private TypedExpression at(UnresolvedExpression.At at) {
        TypedExpression value = bind(at.value());
        List<String> totals = List.empty();
        List<Match> moved = List.empty();
        List<String> named = List.empty();
        for (Assignment coordinate : at.coordinates()) {
            Attribute dimension = requireDimension(coordinate.name());
            if (named.contains(dimension.name())) {
                String message = "`at` gives " + Spelling.quoted(dimension.name()) + " twice.";
                throw coordinate.name().error(ErrorCode.DUPLICATE_NAME, message);
            }
            named = named.append(dimension.name());
            if (coordinate.expression().isAll()) {
                totals = totals.append(dimension.name());
            } else {
                TypedExpression wanted = bind(coordinate.expression());
                NameResolver.at(
                        coordinate.expression(), () -> Expressions.call(Scalar.EQUAL, dimension.reference(), wanted));
                moved = moved.append(new Match(hidden.column("at_" + dimension.name(), wanted), dimension.name()));
            }
        }
        List<Match> unchanged = heading.dimensionNames().removeAll(named).map(Match::on);
        return hidden.ordered(lookUp(value, totals, moved, unchanged), orderOf(value));
    }

    private TypedExpression.Reference lookUp(
            TypedExpression value, List<String> totals, List<Match> moved, List<Match> unchanged) {
        List<TypedExpression> rolledUp = totals.map(heading::dimension).map(Attribute::isAll);
        List<TypedExpression> keys =
                moved.map(Match::dimension).map(heading::dimension).map(Attribute::reference);
        TypedExpression findable = Expressions.and(rolledUp.appendAll(keys.map(Expressions::isNotNull)));
        String hint = "other_" + HiddenColumns.hint(value);
        return hidden.add(List.of(value, totals, moved), hint, value.type(), (plan, name) -> {
            Plan others = Project.of(Filter.of(plan, findable), List.of(new NamedExpression(name, value)));
            return JoinKeyCoercion.lookUp(plan, totals.foldLeft(others, Destroy::of), unchanged.appendAll(moved));
        });
    }

    private TypedExpression window(WindowCall call) {
        WindowFunction function = call.function();
        String spelling = Spelling.quoted(function.spelling());
        if (function.needsAlong() == call.along().isEmpty()) {
            throw ErrorCode.INVALID_ARGUMENT.error(
                    function.needsAlong()
                            ? spelling + " needs `along` and the column that gives the order."
                            : spelling + " takes its order from its argument, so it has no `along`.");
        }
        List<TypedExpression> arguments = bind(call.arguments());
        TypedExpression given = numbers().typed(arguments, function::argument);
        TypedExpression argument = function.needsAlong() ? given : numbers().key(given);
        long count = function.count(arguments);
        WindowOrder order = new WindowOrder(this, call);
        List<TypedExpression> partition = granularity
                .appendAll(order.series())
                .appendAll(bind(call.per()))
                .distinct();
        List<WindowKey> keys = order.keys(argument, partition);

        if (function == WindowFunction.CUMULATIVE || function == WindowFunction.RUNNING_SUM) {
            checks.sum(argument, Expressions.TRUE, partition.flatMap(Expressions::column));
        }
        TypedExpression.Reference result = hidden.add(
                List.of(function, argument, count, call.unit(), keys, partition),
                function.spelling() + "_" + HiddenColumns.hint(argument),
                function.type(argument.type()),
                (plan, name) -> Window.of(plan, name, function, argument, count, call.unit(), keys, partition));
        return function.picks() ? hidden.ordered(result, orderOf(argument)) : result;
    }

    private Attribute requireDimension(UnresolvedExpression.Name name) {
        bind(name);
        return dimension(name).getOrElseThrow(() -> NameResolver.notDimension(name, "at"));
    }
}
