package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression.JavaApply;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.value.Types;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scalar function in Java, for queries and for scripts. Its result's handle gives its name and type, and those of its
 * parameters the types that its arguments widen to. It is never called with null, which gives null. It may be called
 * from several threads, and only once for equal arguments.
 *
 * <pre>{@code
 * ScalarFunction<String> lot = ScalarFunction.of(text("lot"), integer("n"), n -> n < 60 ? "small" : "large");
 *
 * cars.by(lot.apply(units)).aggregate(count().as("lots"));
 * }</pre>
 *
 * @param <R> the Java type of its results
 */
public final class ScalarFunction<R> {
    final JavaFunction function;

    private ScalarFunction(Column<R> result, Column<?>[] parameters, JavaFunction.Body body) {
        function =
                new JavaFunction(result.name(), Arguments.each(parameters, Column::kind), result.declaredType(), body);
    }

    @SuppressWarnings("unchecked")
    public static <A, R> ScalarFunction<R> of(
            Column<R> result, Column<A> parameter, Function<? super A, ? extends @Nullable R> function) {
        return new ScalarFunction<>(result, new Column<?>[] {parameter}, arguments -> function.apply((A) arguments[0]));
    }

    @SuppressWarnings("unchecked")
    public static <A, B, R> ScalarFunction<R> of(
            Column<R> result,
            Column<A> first,
            Column<B> second,
            BiFunction<? super A, ? super B, ? extends @Nullable R> function) {
        Column<?>[] parameters = {first, second};
        return new ScalarFunction<>(
                result, parameters, arguments -> function.apply((A) arguments[0], (B) arguments[1]));
    }

    /** A function of any number of parameters, which it reads from a cell by their handles. */
    public static <R> ScalarFunction<R> of(
            Column<R> result, List<? extends Column<?>> parameters, Function<Cell, ? extends @Nullable R> function) {
        Column<?>[] handles = parameters.toArray(Column<?>[]::new);
        Schema schema = parameters(handles);
        return new ScalarFunction<>(result, handles, arguments -> function.apply(new Cell(schema, arguments.clone())));
    }

    static Schema parameters(Column<?>[] handles) {
        List<String> names = Stream.of(handles).map(Column::name).toList();
        return Schema.of(
                names, Stream.of(handles).map(Column::kind).map(Types::ofKind).toList(), 0);
    }

    public String name() {
        return function.name();
    }

    public Expression<R> apply(Expression<?>... arguments) {
        return new Expression<>(new JavaApply(function, Arguments.unresolved(List.of(arguments))), List.of(arguments));
    }
}
