package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Map;

/** The place of a value in a declared order: a number from 1, which all unlisted values share. Null has none. */
final class Places {
    /** A longer list is looked up by a join, since a database tests the branches of a {@code case} one by one. */
    private static final int MOST_BRANCHES = 16;

    static final long UNLISTED = Integer.MAX_VALUE;

    private Places() {}

    static TypedExpression of(TypedExpression value, ColumnOrder order, HiddenColumns hidden) {
        if (order instanceof ColumnOrder.Listed listed
                && (listed.values().size() <= MOST_BRANCHES || readsGroup(value))) {
            return of(value, listed);
        }
        String column = column(value, hidden);
        TypedExpression found = hidden.add(
                List.of(column, order),
                column + "_place",
                Type.INTEGER,
                (plan, name) -> lookUp(plan, column, order, name));
        TypedExpression known = Expressions.isNotNull(new TypedExpression.Reference(column, value.type()));
        return Expressions.call(
                Scalar.CASE, known, Expressions.call(Scalar.COALESCE, found, Expressions.literal(UNLISTED)));
    }

    private static boolean readsGroup(TypedExpression value) {
        return Expressions.contains(
                value,
                part -> part instanceof TypedExpression.Aggregate || part instanceof TypedExpression.ResultDimension);
    }

    /** A column that holds the values, so that their places can be looked up. */
    static String column(TypedExpression value, HiddenColumns hidden) {
        if (readsGroup(value)) {
            throw ErrorCode.MISPLACED.error(
                    "Inside an aggregate, the declared order of " + ExpressionText.brief(value) + " is not known.",
                    "Compute it in an earlier step.");
        }
        return hidden.column(HiddenColumns.hint(value), value);
    }

    /** The place as an expression of the value alone. */
    static TypedExpression of(TypedExpression value, ColumnOrder.Listed order) {
        List<TypedExpression> branches = order.values()
                .zipWithIndex()
                .flatMap(listed -> List.of(
                        Expressions.call(Scalar.EQUAL, value, Expressions.literal(listed._1())),
                        Expressions.literal(listed._2() + 1L)));
        return Signatures.call(
                Scalar.CASE, branches.appendAll(List.of(Expressions.isNotNull(value), Expressions.literal(UNLISTED))));
    }

    /** The plan with one more member: the place of a column's value, or null if it is not listed. */
    static Plan lookUp(Plan plan, String column, ColumnOrder order, String member) {
        Plan places =
                order instanceof ColumnOrder.Computed computed ? computed.places() : table((ColumnOrder.Listed) order);
        String key = new HiddenColumns(List.of(member)).fresh(column);
        Plan named = HiddenColumns.select(
                places,
                List.of(key),
                List.of(new NamedExpression(
                        member, places.heading().members().head().reference())));
        return JoinKeyCoercion.lookUp(plan, named, List.of(new Match(column, key)));
    }

    private static Plan table(ColumnOrder.Listed order) {
        VectorBuilder values = new VectorBuilder(order.type());
        VectorBuilder places = new VectorBuilder(Type.INTEGER);
        long place = 0;
        for (Object value : order.values()) {
            values.add(value);
            places.add(++place);
        }
        Heading heading = new Heading(
                List.of(new Attribute("value", order.type())), List.of(new Attribute("place", Type.INTEGER)));
        // Under this name, printed SQL has the rows written in, and needs no table for them.
        return Plans.scan(
                "values",
                heading,
                Table.of(order.values().size(), Map.of("value", values.build(), "place", places.build())));
    }

    /** The plan with one more member: the rank of a column's value in its declared order, which unlisted values do not share. */
    static Plan ranked(Plan plan, String column, boolean descending, String member) {
        UnresolvedExpression rank = new UnresolvedExpression.WindowCall(
                WindowFunction.RANK,
                List.of(UnresolvedExpression.Name.of(column)),
                Option.none(),
                descending,
                List.empty(),
                List.empty());
        WindowScope scope = new WindowScope(new BoundPlan(plan, FanOutFacts.NONE));
        NamedExpression ranks = new NamedExpression(member, scope.bind(rank));
        return Project.of(scope.hidden.over(plan), plan.heading().keptMembers().append(ranks));
    }
}
