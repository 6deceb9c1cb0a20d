package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/** The inside of an aggregate: a name is a column of the input or, failing that, an earlier member. */
final class AggregateScope extends Scope {
    private final CellScope cells;
    private final List<String> members;
    private final Function<String, TypedExpression> member;
    private final Side side;

    /**
     * @param members the earlier members
     * @param member the expression of one of those, as it reads inside an aggregate
     * @param side the side of a join that the cells come from
     */
    AggregateScope(CellScope cells, List<String> members, Function<String, TypedExpression> member, Side side) {
        this.cells = cells;
        this.members = members;
        this.member = member;
        this.side = side;
    }

    AggregateScope(CellScope cells) {
        this(cells, List.empty(), cells::read, Side.EITHER);
    }

    /** Binds the aggregate, ignoring its {@code per}. */
    TypedExpression.Aggregate group(UnresolvedExpression.Aggregation aggregation) {
        if (!(aggregation.function() instanceof JavaAggregate)) {
            // A separator is meant to be a constant.
            boolean joins = aggregation.function() == BuiltInAggregate.STRING_AGG;
            QuotingHints.checkVary(this, joins ? aggregation.arguments().take(1) : aggregation.arguments());
        }
        List<TypedExpression> arguments = bind(aggregation.arguments());
        TypedExpression filter = aggregation.filter().map(this::condition).getOrElse(Expressions.TRUE);
        TypedExpression.Aggregate aggregate =
                numbers().typed(arguments, each -> Signatures.aggregate(aggregation.function(), each, filter));
        return Expressions.limited(new OrderedAggregates(cells).inOrder(aggregate));
    }

    @Override
    Option<ColumnOrder> orderOf(TypedExpression expression) {
        return cells.orderOf(expression);
    }

    @Override
    TypedExpression name(Name name) {
        if (name.isQualified() && name.side() == side) {
            return cells.name(name.withSide(Side.EITHER));
        }
        NameResolver.checkUnqualified(name);
        // An exact member comes before a column that matches only when case is ignored.
        boolean column = cells.names().contains(name.text())
                || (!members.contains(name.text()) && name.findIn(cells.names()).isDefined());
        List<String> visible = members.appendAll(cells.names());
        return column ? cells.name(name) : member.apply(NameResolver.require(name, visible));
    }

    @Override
    Option<TypedExpression> isAll(Name name) {
        return cells.isAll(name.withSide(Side.EITHER));
    }

    @Override
    boolean hasColumn(String name) {
        return cells.hasColumn(name);
    }

    @Override
    TypedExpression aggregate(UnresolvedExpression.Aggregation aggregation) {
        if (aggregation.per().isEmpty()) {
            return group(aggregation);
        }
        if (cells instanceof WindowScope) {
            return cells.aggregate(aggregation);
        }
        throw notHere("per");
    }

    @Override
    TypedExpression level(UnresolvedExpression.Level level) {
        return HierarchyLookup.level(cells, level, level.start().map(this::bind));
    }

    @Override
    TypedExpression otherCells(UnresolvedExpression expression) {
        return cells.otherCells(expression);
    }
}
