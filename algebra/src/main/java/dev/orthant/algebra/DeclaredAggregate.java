package dev.orthant.algebra;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.RemovableAggregate;
import io.vavr.collection.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Adapts an {@link AggregateFunction} to the interface that plans call.
 *
 * @param <S> its state
 */
@SuppressWarnings("unchecked")
final class DeclaredAggregate<S> implements RemovableAggregate {
    private static final Object[] NO_ARGUMENTS = {};

    private final AggregateFunction<S, ?> function;
    private final AggregateKind kind;
    private final String name;
    private final Type result;
    private final Schema parameters;

    DeclaredAggregate(AggregateFunction<S, ?> function, AggregateKind kind, Column<?> result, Column<?>[] parameters) {
        this.function = function;
        this.kind = kind;
        this.name = result.name();
        this.result = result.declaredType();
        this.parameters = ScalarFunction.parameters(parameters);
    }

    @Override
    public String spelling() {
        return name;
    }

    @Override
    public AggregateKind kind() {
        return kind;
    }

    @Override
    public List<Type.Kind> parameters() {
        return List.ofAll(parameters.types()).map(Type::kind);
    }

    @Override
    public Type result() {
        return result;
    }

    @Override
    public Object start() {
        return checked(NO_ARGUMENTS, function::start);
    }

    @Override
    public Object add(Object state, Object[] arguments) {
        return checked(arguments, () -> function.add((S) state, cell(arguments)));
    }

    @Override
    public Object combine(Object state, Object other) {
        return checked(NO_ARGUMENTS, () -> function.combine((S) state, (S) other));
    }

    @Override
    public @Nullable Object finish(Object state) {
        return new JavaFunction(name, List.empty(), result, unused -> function.finish((S) state)).call(NO_ARGUMENTS);
    }

    @Override
    public Optional<Object> remove(Object state, Object[] arguments) {
        return checked(
                arguments, () -> function.remove((S) state, cell(arguments)).map(Object.class::cast));
    }

    private Cell cell(Object[] arguments) {
        return new Cell(parameters, arguments.clone());
    }

    private <T> T checked(Object[] arguments, Supplier<T> call) {
        try {
            return requireNonNull(call.get(), "it answered null for a handle");
        } catch (RuntimeException error) {
            throw JavaFunction.failure(name, arguments, error);
        }
    }
}
