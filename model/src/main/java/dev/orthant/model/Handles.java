package dev.orthant.model;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Location;
import dev.orthant.model.definition.MeasureCall;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Takes the algebra's arguments apart, and makes new ones. */
final class Handles {
    private Handles() {}

    static UnresolvedExpression syntax(Expression<?> expression) {
        return Internals.SYNTAX.unresolved(expression);
    }

    static Name name(Column<?> handle) {
        return (Name) syntax(handle);
    }

    static <T> Expression<T> call(MeasureCall form, List<Expression<?>> operands) {
        return typed(new Extension(form, operands.map(Handles::syntax)), operands);
    }

    /** A call whose operands are the parts of another expression, and so have its size. */
    static <T> Expression<T> call(MeasureCall form, List<UnresolvedExpression> operands, Expression<T> whole) {
        return typed(new Extension(form, operands), List.of(whole));
    }

    @SuppressWarnings("unchecked") // The algebra checks types when the model writes its steps.
    private static <T> Expression<T> typed(UnresolvedExpression expression, List<Expression<?>> parts) {
        return (Expression<T>) Internals.SYNTAX.expression(expression, parts);
    }

    static <T> Column<T> inTable(Column<T> column, String table) {
        return renamed(column, name(column).withTable(Option.of(table)));
    }

    /** A handle that brings its definition, for a model that does not have it. */
    static <T> Column<T> defined(Column<T> column, Option<Expression<?>> definition) {
        return renamed(
                column, name(column).withMeaning(new UnresolvedExpression.Meaning(definition.map(Handles::syntax))));
    }

    @SuppressWarnings("unchecked") // The type stays.
    private static <T> Column<T> renamed(Column<T> column, Name name) {
        return (Column<T>) Internals.SYNTAX.withName(column, name);
    }

    /** A handle with the name and the place of another. */
    static <T> Column<T> like(String name, Column<?> placed) {
        Location place = name(placed).location();
        return place == null ? Columns.column(name) : Columns.<T>column(name).locatedAt(place);
    }
}
