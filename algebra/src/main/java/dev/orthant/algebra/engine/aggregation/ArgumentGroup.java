package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.CompiledExpression;
import dev.orthant.algebra.engine.kernel.DoubleLoops;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates with one filter that read the same arguments in the same form, and so share their values.
 *
 * @param column their one argument, if that is no more than a column
 * @param texts what their argument is an index of, if they are extremes of a text
 */
record ArgumentGroup(
        List<Aggregate> parts,
        List<CompiledExpression> arguments,
        @Nullable Vector column,
        TextExtremes.@Nullable Indexed texts) {
    private enum Form {
        VALUES,
        DOUBLES,
        TEXT_INDEXES,
        /** Only whether a text is null matters. */
        TEXT_NULLS
    }

    /** @param everywhere whether their filter passes every cell */
    static List<ArgumentGroup> of(
            ExpressionExecutor cells, io.vavr.collection.List<Aggregate> parts, boolean everywhere) {
        return parts.groupBy(part -> List.of(part.arguments(), form(part)))
                .values()
                .map(alike -> compile(cells, alike.asJava(), everywhere))
                .asJava();
    }

    private static Form form(Aggregate part) {
        boolean text = part.arguments().exists(argument -> argument.type().equals(Type.TEXT));
        return switch (part.function().state()) {
            case MOMENTS -> Form.DOUBLES;
            case MIN, MAX -> text ? Form.TEXT_INDEXES : Form.VALUES;
            case COUNT -> text ? Form.TEXT_NULLS : Form.VALUES;
            case SUM, MEAN, VALUE_COUNTS, DERIVED, OBJECT -> Form.VALUES;
        };
    }

    private static ArgumentGroup compile(ExpressionExecutor cells, List<Aggregate> parts, boolean everywhere) {
        Aggregate first = parts.get(0);
        Form form = form(first);
        if (form == Form.TEXT_INDEXES) {
            ExpressionExecutor passed = cells.where(first.filter());
            TextExtremes.Indexed texts = TextExtremes.Indexed.of(
                    cells.scheduler(),
                    passed.table(),
                    passed.vector(first.arguments().head()));
            return new ArgumentGroup(
                    parts, List.of(CompiledExpression.reading(texts.indexes().asIntegers())), null, texts);
        }
        Vector column = first.arguments()
                .singleOption()
                .filter(TypedExpression.Reference.class::isInstance)
                .map(cells::vector)
                .getOrNull();
        if (form == Form.TEXT_NULLS && column instanceof KeyVector keys) {
            return new ArgumentGroup(parts, List.of(CompiledExpression.reading(keys.ranks())), keys.ranks(), null);
        }
        List<CompiledExpression> arguments = first.arguments()
                .map(argument -> cells.compile(argument, everywhere))
                .map(compiled -> form == Form.DOUBLES ? DoubleLoops.widened(compiled) : compiled)
                .asJava();
        return new ArgumentGroup(parts, arguments, column, null);
    }

    /** A new accumulator for one of the parts, which will see at most so many cells. */
    Accumulator start(Aggregate part, int cells, int groups) {
        return texts != null
                ? new TextExtremes(texts, part.function().state() == AggregateState.MIN, groups)
                : Accumulator.start(
                        part,
                        arguments.stream().map(CompiledExpression::statistics).toList(),
                        cells,
                        groups);
    }
}
