package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.explain.ScriptWriter;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Parameter;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value computed from columns, such as {@code year(date).eq(1995)}. It is checked when a step takes it.
 *
 * <p>Null follows SQL's three-valued logic. A Java {@code double} is a double here too: pass a {@link BigDecimal} to
 * keep exact numbers exact.
 *
 * @param <T> the Java type of its values
 */
public sealed class Expression<T> implements Key, Order permits Column, Call, Case {
    final UnresolvedExpression unresolved;
    private final int depth;
    private final long operations;

    /** @param parts its operands, with repeats, from which its depth and size are checked */
    Expression(UnresolvedExpression unresolved, Iterable<? extends Expression<?>> parts) {
        this.unresolved = unresolved;
        int deepest = 0;
        long count = unresolved.children().isEmpty() ? 0 : 1;
        for (Expression<?> part : parts) {
            deepest = Math.max(deepest, part.depth);
            count += part.operations;
        }
        this.depth = deepest + 1;
        this.operations = count;
        Expressions.checkSize(depth, operations);
    }

    /** A chain of {@code and} or {@code or} with one more operand, which adds no level of nesting. */
    Expression(UnresolvedExpression unresolved, Expression<?> first, Expression<?> second) {
        this.unresolved = unresolved;
        this.depth = Math.max(first.depth, second.depth + 1);
        this.operations = first.operations + second.operations;
        Expressions.checkSize(depth, operations);
    }

    /** A wrapper around an expression, which adds neither depth nor operations. */
    Expression(UnresolvedExpression unresolved, Expression<?> same) {
        this.unresolved = unresolved;
        this.depth = same.depth;
        this.operations = same.operations;
    }

    static <T> Expression<T> constant(@Nullable Object value) {
        Object given = value instanceof Parameter parameter ? parameter.value() : value;
        return new Expression<>(
                new UnresolvedExpression.Constant(Values.fromJava(given), value instanceof Parameter), List.of());
    }

    static <T> Expression<T> apply(Scalar function, Expression<?>... arguments) {
        return apply(function, List.of(arguments));
    }

    static <T> Expression<T> apply(Scalar function, List<? extends Expression<?>> arguments) {
        return new Expression<>(new UnresolvedExpression.Apply(function, Arguments.unresolved(arguments)), arguments);
    }

    /** Names it after this handle, as a member or a key. The value widens to the handle's type. */
    public Named as(Column<?> column) {
        return new Named(this, column.asName());
    }

    public Named as(String name) {
        return as(Columns.column(name));
    }

    /** {@code ==}. Nothing equals null: test for that with {@link #isNull}. */
    public Expression<Boolean> eq(Expression<?> other) {
        return apply(Scalar.EQUAL, this, other);
    }

    public Expression<Boolean> eq(T value) {
        return eq(constant(value));
    }

    public Expression<Boolean> eq(long value) {
        return eq(constant(value));
    }

    public Expression<Boolean> eq(double value) {
        return eq(constant(value));
    }

    /** {@code !=} */
    public Expression<Boolean> ne(Expression<?> other) {
        return apply(Scalar.NOT_EQUAL, this, other);
    }

    public Expression<Boolean> ne(T value) {
        return ne(constant(value));
    }

    public Expression<Boolean> ne(long value) {
        return ne(constant(value));
    }

    public Expression<Boolean> ne(double value) {
        return ne(constant(value));
    }

    /** {@code <} */
    public Expression<Boolean> lt(Expression<?> other) {
        return apply(Scalar.LESS, this, other);
    }

    public Expression<Boolean> lt(T value) {
        return lt(constant(value));
    }

    public Expression<Boolean> lt(long value) {
        return lt(constant(value));
    }

    public Expression<Boolean> lt(double value) {
        return lt(constant(value));
    }

    /** {@code <=} */
    public Expression<Boolean> le(Expression<?> other) {
        return apply(Scalar.LESS_OR_EQUAL, this, other);
    }

    public Expression<Boolean> le(T value) {
        return le(constant(value));
    }

    public Expression<Boolean> le(long value) {
        return le(constant(value));
    }

    public Expression<Boolean> le(double value) {
        return le(constant(value));
    }

    /** {@code >} */
    public Expression<Boolean> gt(Expression<?> other) {
        return apply(Scalar.GREATER, this, other);
    }

    public Expression<Boolean> gt(T value) {
        return gt(constant(value));
    }

    public Expression<Boolean> gt(long value) {
        return gt(constant(value));
    }

    public Expression<Boolean> gt(double value) {
        return gt(constant(value));
    }

    /** {@code >=} */
    public Expression<Boolean> ge(Expression<?> other) {
        return apply(Scalar.GREATER_OR_EQUAL, this, other);
    }

    public Expression<Boolean> ge(T value) {
        return ge(constant(value));
    }

    public Expression<Boolean> ge(long value) {
        return ge(constant(value));
    }

    public Expression<Boolean> ge(double value) {
        return ge(constant(value));
    }

    /** Whether it equals one of these, each a value or an expression. */
    public Expression<Boolean> in(@Nullable Object... candidates) {
        return in(Arrays.asList(candidates));
    }

    public Expression<Boolean> in(Collection<?> candidates) {
        List<Expression<?>> operands = new ArrayList<>(List.of(this));
        candidates.forEach(candidate -> operands.add(operand(candidate)));
        return apply(Scalar.IN, operands);
    }

    /** Whether it lies between two values or expressions, both included. */
    public Expression<Boolean> between(Object low, Object high) {
        return apply(Scalar.BETWEEN, this, operand(low), operand(high));
    }

    static Expression<?> operand(@Nullable Object value) {
        return value instanceof Expression<?> expression ? expression : constant(value);
    }

    /** In the pattern, {@code %} is any run of characters and {@code _} any one. */
    public Expression<Boolean> like(String pattern) {
        return like(constant(pattern));
    }

    public Expression<Boolean> like(Expression<String> pattern) {
        return apply(Scalar.LIKE, this, pattern);
    }

    /** False for a dimension that is ALL. */
    public Expression<Boolean> isNull() {
        return apply(Scalar.IS_NULL, this);
    }

    public Expression<Boolean> isNotNull() {
        return isNull().not();
    }

    /** Whether this dimension is ALL, so that the cell is a total. */
    public Expression<Boolean> isAll() {
        return apply(Scalar.IS_ALL, this);
    }

    public Expression<Boolean> isNotAll() {
        return isAll().not();
    }

    /** The other is not evaluated where this is false. */
    public Expression<Boolean> and(Expression<Boolean> other) {
        return chain(Scalar.AND, other);
    }

    /** The other is not evaluated where this is true. */
    public Expression<Boolean> or(Expression<Boolean> other) {
        return chain(Scalar.OR, other);
    }

    /** One flat list, so that a long chain is not a deep one. */
    private Expression<Boolean> chain(Scalar function, Expression<Boolean> other) {
        return unresolved.bare() instanceof UnresolvedExpression.Apply apply && apply.function() == function
                ? new Expression<>(unresolved.chain(function, other.unresolved), this, other)
                : apply(function, this, other);
    }

    public Expression<Boolean> not() {
        return apply(Scalar.NOT, this);
    }

    /** The result has the wider type of the two. */
    public Expression<Number> plus(Expression<? extends Number> other) {
        return apply(Scalar.ADD, this, other);
    }

    public Expression<Number> plus(Number value) {
        return apply(Scalar.ADD, this, constant(value));
    }

    /** {@code -} */
    public Expression<Number> minus(Expression<? extends Number> other) {
        return apply(Scalar.SUBTRACT, this, other);
    }

    public Expression<Number> minus(Number value) {
        return apply(Scalar.SUBTRACT, this, constant(value));
    }

    /** {@code *} */
    public Expression<Number> times(Expression<? extends Number> other) {
        return apply(Scalar.MULTIPLY, this, other);
    }

    public Expression<Number> times(Number value) {
        return apply(Scalar.MULTIPLY, this, constant(value));
    }

    /** Always a double, and null for a divisor of zero. */
    public Expression<Double> dividedBy(Expression<? extends Number> other) {
        return apply(Scalar.DIVIDE, this, other);
    }

    public Expression<Double> dividedBy(Number value) {
        return apply(Scalar.DIVIDE, this, constant(value));
    }

    /** It has the sign of the dividend, and is null for a divisor of zero. */
    public Expression<Number> remainder(Expression<? extends Number> other) {
        return apply(Scalar.REMAINDER, this, other);
    }

    public Expression<Number> remainder(Number value) {
        return apply(Scalar.REMAINDER, this, constant(value));
    }

    public Expression<T> negate() {
        return apply(Scalar.NEGATE, this);
    }

    /** Converts it. Numbers round half away from zero, and a text that does not convert is an error. */
    public Expression<Object> cast(Type type) {
        return new Expression<>(new UnresolvedExpression.Cast(unresolved, type), List.of(this));
    }

    /** Converts it to the type of a handle, whose name is ignored. A decimal needs its precision and scale. */
    public <R> Expression<R> cast(Column<R> like) {
        Type type = like.type()
                .orElseThrow(() ->
                        ErrorCode.INVALID_TYPE.error("A cast needs a handle that says its whole type, as text(name) or"
                                + " decimal(name, precision, scale) do."));
        return new Expression<>(new UnresolvedExpression.Cast(unresolved, type), List.of(this));
    }

    /** Applies a Java function, which never sees null. As a key, it has the name of the result's handle. */
    public <R> Expression<R> map(Column<R> result, Function<? super T, ? extends @Nullable R> function) {
        return ScalarFunction.of(result, Columns.<T>column(""), function).apply(this);
    }

    /** A key under which a cell counts once for each value that a Java function gives, and once in any total. */
    public <R> Expression<R> mapToMany(
            Column<R> result, Function<? super T, ? extends Iterable<? extends R>> function) {
        return Hierarchy.of(result.name(), Columns.<T>column(""))
                .thenMany(result, function)
                .level(result, this);
    }

    /** The value in the cell that has these coordinates and otherwise this cell's; null where there is none. */
    public Expression<T> at(Mapping... coordinates) {
        List<Expression<?>> parts = new ArrayList<>(List.of(this));
        Stream.of(coordinates).forEach(coordinate -> parts.add(coordinate.target));
        return new Expression<>(
                new UnresolvedExpression.At(unresolved, Arguments.each(coordinates, Mapping::asCoordinate)), parts);
    }

    /** Sorts descending. Nulls stay last. */
    public Order desc() {
        return new Descending(this);
    }

    /** The same expression, whose errors point at this place in a script. */
    public Expression<T> locatedAt(Location location) {
        return new Expression<>(new UnresolvedExpression.Located(unresolved.bare(), location), this);
    }

    /** The expression in the script language. */
    @Override
    public String toString() {
        return ScriptWriter.expression(unresolved);
    }
}
