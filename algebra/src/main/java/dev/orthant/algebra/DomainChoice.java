package dev.orthant.algebra;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.util.Collection;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Adapts a Java function that picks values from a whole domain to the interface that plans call.
 *
 * @param <T> the Java type of the dimension's values
 */
record DomainChoice<T>(Function<java.util.List<T>, ? extends Collection<? extends T>> function)
        implements UnaryOperator<List<Object>> {
    @Override
    @SuppressWarnings("unchecked")
    public List<Object> apply(List<Object> domain) {
        try {
            Collection<?> chosen = function.apply((java.util.List<T>) java.util.List.copyOf(domain.asJava()));
            if (chosen == null) {
                throw ErrorCode.FUNCTION_FAILED.error("It answered null.", "To keep no value, answer an empty list.");
            }
            Type.Kind kind = Types.of(domain.getOrNull()).kind();
            return domain.isEmpty() ? domain : List.ofAll(chosen).flatMap(answer -> comparable(answer, kind));
        } catch (RuntimeException error) {
            throw JavaFunction.failure("restrictDomain", new Object[0], error);
        }
    }

    /** The answer in a form that compares with the values of the domain, which has neither null nor ALL. */
    private static List<Object> comparable(@Nullable Object answer, Type.Kind kind) {
        Object value = Values.fromJava(answer);
        if (value != null && Types.of(value).kind() != kind) {
            value = Casts.assign(value, Types.ofKind(kind));
        }
        return value == null || value == All.ALL ? List.empty() : List.of(value);
    }
}
