package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.CompiledExpression;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates with one filter that read the same arguments in the same form, and so share their values.
 *
 * @param column their one argument, if that is no more than a column
 * @param values what their argument is an index of, if they are extremes of texts or wide decimals
 */
record ArgumentGroup(
        List<Aggregate> parts,
        List<CompiledExpression> arguments,
        @Nullable Vector column,
        IndexedExtremes.@Nullable Indexed values) {
    private enum Form {
        VALUES,
        INDEXES,
        /** Only whether a text is null matters. */
        TEXT_NULLS
    }

    /** @param everywhere whether their filter passes every cell */
    static List<ArgumentGroup> of(
            ExpressionExecutor cells, io.vavr.collection.List<Aggregate> parts, boolean everywhere) {
        return parts.groupBy(part -> List.of(part.arguments(), form(cells, part, everywhere)))
                .values()
                .map(alike -> compile(cells, alike.asJava(), everywhere))
                .asJava();
    }

    private static Form form(ExpressionExecutor cells, Aggregate part, boolean everywhere) {
        boolean text = part.arguments().exists(argument -> argument.type().equals(Type.TEXT));
        return switch (part.function().state()) {
            case MIN, MAX ->
                text || statistics(cells, part, everywhere).storage() == PhysicalType.WIDE ? Form.INDEXES : Form.VALUES;
            case COUNT -> text ? Form.TEXT_NULLS : Form.VALUES;
            case SUM, MEAN, MOMENTS, VALUE_COUNTS, DERIVED, OBJECT -> Form.VALUES;
        };
    }

    private static VectorStatistics statistics(ExpressionExecutor cells, Aggregate part, boolean everywhere) {
        return cells.compile(part.arguments().head(), everywhere).statistics();
    }

    private static ArgumentGroup compile(ExpressionExecutor cells, List<Aggregate> parts, boolean everywhere) {
        Aggregate first = parts.get(0);
        Form form = form(cells, first, everywhere);
        if (form == Form.INDEXES) {
            ExpressionExecutor passed = cells.where(first.filter());
            IndexedExtremes.Indexed values = IndexedExtremes.Indexed.of(
                    cells.scheduler(),
                    passed.table(),
                    passed.vector(first.arguments().head()));
            return new ArgumentGroup(
                    parts, List.of(CompiledExpression.reading(values.indexes().asIntegers())), null, values);
        }
        Vector column = first.arguments()
                .singleOption()
                .filter(TypedExpression.Reference.class::isInstance)
                .map(cells::vector)
                .getOrNull();
        if (form == Form.TEXT_NULLS
                && column instanceof KeyVector keys
                && keys.statistics().nullable()) {
            return new ArgumentGroup(parts, List.of(CompiledExpression.reading(keys.ranks())), keys.ranks(), null);
        }
        List<CompiledExpression> arguments = first.arguments()
                .map(argument -> cells.compile(argument, everywhere))
                .asJava();
        // A count need not compute what cannot be null.
        boolean unread = parts.stream().allMatch(part -> part.function() == BuiltInAggregate.COUNT)
                && arguments.stream()
                        .allMatch(argument ->
                                argument.harmless() && !argument.statistics().nullable());
        if (unread) {
            return new ArgumentGroup(parts, List.of(), null, null);
        } else if (form == Form.TEXT_NULLS
                && !Expressions.callsJava(first.arguments().head())) {
            TypedExpression isNull =
                    Expressions.call(Scalar.IS_NULL, first.arguments().head());
            TypedExpression present =
                    Expressions.call(Scalar.CASE, isNull, Expressions.literal(null), Expressions.TRUE);
            return new ArgumentGroup(parts, List.of(cells.compile(present, everywhere)), null, null);
        }
        return new ArgumentGroup(parts, arguments, column, null);
    }

    /** A new accumulator for one of the parts, which will see these cells. */
    Accumulator start(Aggregate part, Table cells, int groups) {
        return values != null
                ? new IndexedExtremes(values, part.function().state() == AggregateState.MIN, groups)
                : Accumulator.start(
                        part,
                        arguments.stream().map(CompiledExpression::statistics).toList(),
                        cells,
                        groups);
    }
}
