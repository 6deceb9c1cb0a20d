package dev.orthant.algebra.plan;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Where cells come from. Only {@link #read} has to touch the rows. A source that may not fit in memory also gives its
 * cells in batches: see {@code BatchSource} in the engine.
 */
public interface Source {
    /** What plans and SQL call it. */
    String name();

    Heading heading();

    /** The file that it was loaded from, if any. */
    default Optional<SourceFile> file() {
        return Optional.empty();
    }

    /** How a script opens it, such as {@code load "sales.csv"}. If no script can, the host binds it to its name. */
    default Optional<String> toScript() {
        return file().map(SourceFile::toScript);
    }

    /** Whole sentences on why the source made this column text, if that may come as a surprise. */
    default Optional<String> whyText(String column) {
        return Optional.empty();
    }

    /** Whether the column is text only for want of any value, as one of nothing but {@code ""} or NA in a file is. */
    default boolean isBlank(String column) {
        return false;
    }

    /** Whole sentences on why its columns may not have the names that are expected, or the empty text. */
    default String headerHint() {
        return "";
    }

    /** False if {@link #warnings} is sure to give none. */
    default boolean mayWarn() {
        return false;
    }

    /**
     * The doubts about how it was read: those about the whole, and those about the columns that a query reads.
     *
     * @param isItemized whether the query shows a column's values or tells them apart, and does not only aggregate them
     */
    default List<Diagnostic> warnings(Predicate<String> isRead, Predicate<String> isItemized) {
        return List.empty();
    }

    /** A source that knows its size gives {@link #maxCells} instead. */
    default long estimatedCells() {
        return maxCells();
    }

    /** About how many distinct values a column has. */
    default long estimatedValues(String column) {
        return estimatedCells();
    }

    /** A guarantee, unlike the estimates. The optimizer uses it to prove that a sum cannot overflow. */
    default long maxCells() {
        return Long.MAX_VALUE;
    }

    /** Guaranteed bounds on the values of a column. */
    default VectorStatistics statistics(String column) {
        return VectorStatistics.of(heading().column(column).type());
    }

    /** These columns. The source may leave out cells that fail the condition, but need not. */
    Table read(List<String> columns, TypedExpression condition);
}
