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
 * An {@link AggregateFunction} as a plan calls it.
 *
 * @param <H> its handle
 */
@SuppressWarnings("unchecked")
final class DeclaredAggregate<H> implements RemovableAggregate {
    private static final Object[] NO_ARGUMENTS = {};

    private final AggregateFunction<H, ?> function;
    private final AggregateKind kind;
    private final String name;
    private final Type result;
    private final Schema parameters;

    DeclaredAggregate(AggregateFunction<H, ?> function, AggregateKind kind, Column<?> result, Column<?>[] parameters) {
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
        return handle(NO_ARGUMENTS, function::start);
    }

    @Override
    public Object add(Object handle, Object[] arguments) {
        return handle(arguments, () -> function.add((H) handle, new Cell(parameters, arguments.clone())));
    }

    @Override
    public Object combine(Object handle, Object other) {
        return handle(NO_ARGUMENTS, () -> function.combine((H) handle, (H) other));
    }

    @Override
    public @Nullable Object finish(Object handle) {
        return new JavaFunction(name, List.empty(), result, unused -> function.finish((H) handle)).call(NO_ARGUMENTS);
    }

    @Override
    public Optional<Object> remove(Object handle, Object[] arguments) {
        try {
            return function.remove((H) handle, new Cell(parameters, arguments.clone()))
                    .map(Object.class::cast);
        } catch (RuntimeException error) {
            throw JavaFunction.failure(name, arguments, error);
        }
    }

    private Object handle(Object[] arguments, Supplier<H> call) {
        try {
            return requireNonNull(call.get(), "it answered null for a handle");
        } catch (RuntimeException error) {
            throw JavaFunction.failure(name, arguments, error);
        }
    }
}
