package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.SortItem;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.WindowKey;
import dev.orthant.algebra.plan.expression.Operands;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;

/** Works out which cells a window function reads, and in what order. */
record WindowOrder(CellScope scope, WindowCall call) {
    /** The dimensions on which the cells of a series agree: those that {@code along} does not read, if it reads no more. */
    List<TypedExpression> series() {
        List<UnresolvedExpression> parts =
                call.along().flatMap(item -> item.expression().parts());
        if (parts.isEmpty() || parts.exists(this::readsMoreThanPosition)) {
            return List.empty();
        }
        return scope.heading
                .dimensions()
                .removeAll(parts.flatMap(scope::dimension))
                .map(Attribute::reference);
    }

    private boolean readsMoreThanPosition(UnresolvedExpression part) {
        return part instanceof UnresolvedExpression.Name
                ? scope.dimension(part).isEmpty()
                : part instanceof UnresolvedExpression.Level
                        || part instanceof UnresolvedExpression.Aggregation
                        || part instanceof UnresolvedExpression.At
                        || part instanceof WindowCall;
    }

    /** The whole order within a partition. The coordinates break ties, unless tied cells are to share a rank. */
    List<WindowKey> keys(TypedExpression argument, List<TypedExpression> partition) {
        WindowFunction function = call.function();
        List<WindowKey> given = function.needsAlong() ? along() : keys(argument, call.descending());
        if (function.keepsTies()) {
            return given;
        }
        List<TypedExpression> settled = partition.appendAll(given.map(WindowKey::expression));
        List<TypedExpression> ties = scope.heading
                .dimensions()
                .<TypedExpression>map(Attribute::reference)
                .removeAll(settled);
        return given.appendAll(ties.flatMap(dimension -> keys(dimension, false)));
    }

    private List<WindowKey> along() {
        QuotingHints.checkVary(scope, call.along().map(SortItem::expression));
        return call.along()
                .zipWithIndex((item, index) -> NameResolver.at(item.expression(), () -> {
                    TypedExpression value = scope.bind(varying(item.expression()));
                    // Periods follow the calendar, whatever order the column has.
                    return index == 0 && call.unit().isDefined()
                            ? List.of(new WindowKey(time(value), item.descending()))
                            : keys(scope.numbers().key(value), item.descending());
                }))
                .flatMap(keys -> keys)
                .distinctBy(WindowKey::expression);
    }

    private List<WindowKey> keys(TypedExpression value, boolean descending) {
        return scope.sortKeys(value).map(key -> new WindowKey(key, descending));
    }

    private UnresolvedExpression varying(UnresolvedExpression key) {
        if (key.parts().exists(part -> part instanceof UnresolvedExpression.Name || readsMoreThanPosition(part))) {
            return key;
        }
        throw ErrorCode.INVALID_ARGUMENT.error(
                "This is the same in every cell, so it gives `along` no order.", "Name a column.");
    }

    private TypedExpression time(TypedExpression value) {
        if (Types.isTemporal(value.type())) {
            return value;
        }
        throw Operands.refused(
                value,
                Spelling.quoted(call.function().spelling()) + " counts "
                        + Periods.spelling(call.unit().get())
                        + "s, so `along` must start with a date or a timestamp, but " + Operands.describe(value) + ".",
                "To count cells, leave out the unit.");
    }
}
