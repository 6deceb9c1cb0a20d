package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The columns that a node needs of one input. A name may be listed more than once.
 *
 * @param read the columns that decide which cells the result has, and their values in the wanted columns
 * @param kept further columns that the input must have for the node to be built and run. A SQL statement does without.
 */
public record InputColumns(Plan input, List<String> read, List<String> kept) {
    public static InputColumns of(Plan input) {
        return new InputColumns(input, List.empty(), List.empty());
    }

    public InputColumns reading(List<String> columns) {
        return new InputColumns(input, read.prependAll(columns), kept);
    }

    /** Also reads the columns in these expressions. */
    public InputColumns evaluating(List<TypedExpression> expressions) {
        return new InputColumns(input, columnsIn(expressions, read), kept);
    }

    InputColumns keeping(List<String> columns) {
        return new InputColumns(input, read, kept.prependAll(columns));
    }

    InputColumns keepingDimensions() {
        return keeping(input.heading().dimensionNames());
    }

    /** Adds to the known columns. It is faster than {@link Expressions#columns}, since it does not remove repeats. */
    static List<String> columnsIn(List<TypedExpression> expressions, List<String> known) {
        List<String> columns = known;
        for (TypedExpression expression : expressions) {
            Option<String> column = Expressions.column(expression);
            columns = column.isDefined() ? columns.prepend(column.get()) : columnsIn(expression.children(), columns);
        }
        return columns;
    }
}
