package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The key of {@code order c by key}. It reads as in {@code derive}, but an aggregate without {@code per} has {@code per (c)}. */
final class OrderKeyScope extends Scope {
    private final WindowScope cells;
    private final Name column;

    OrderKeyScope(WindowScope cells, Name column) {
        this.cells = cells;
        this.column = column;
    }

    @Override
    TypedExpression aggregate(Aggregation call) {
        return cells.aggregate(new Aggregation(
                call.function(), call.arguments(), call.filter(), call.per().orElse(Option.of(List.of(column)))));
    }

    @Override
    TypedExpression name(Name name) {
        return cells.name(name);
    }

    @Override
    Option<TypedExpression> isAll(Name name) {
        return cells.isAll(name);
    }

    @Override
    TypedExpression level(UnresolvedExpression.Level level) {
        return cells.level(level);
    }

    @Override
    boolean hasColumn(String name) {
        return cells.hasColumn(name);
    }

    @Override
    Option<ColumnOrder> orderOf(TypedExpression expression) {
        return cells.orderOf(expression);
    }

    @Override
    TypedExpression otherCells(UnresolvedExpression expression) {
        return cells.otherCells(expression);
    }
}
