package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** Handles that are Java objects, which no column can hold. A column holds their places on a shelf instead. */
final class ObjectStates {
    /** In an expression that only names a handle, and does not run. */
    static final ObjectStates NONE = new ObjectStates();

    private final ArrayList<Object> handles = new ArrayList<>();

    synchronized long put(Object handle) {
        handles.add(handle);
        return handles.size() - 1L;
    }

    synchronized Object get(Object place) {
        return handles.get(((Long) place).intValue());
    }

    /** A shelf with the same handles in the same places, to put more on. */
    synchronized ObjectStates copy() {
        ObjectStates copy = new ObjectStates();
        copy.handles.addAll(handles);
        return copy;
    }

    /** The aggregate that gives the place of this one's handle. Its function is a {@link JavaAggregate}. */
    static TypedExpression.Aggregate handleOf(TypedExpression.Aggregate aggregate) {
        Keeping keeping = new Keeping((JavaAggregate) aggregate.function(), NONE);
        return new TypedExpression.Aggregate(keeping, aggregate.arguments(), aggregate.filter(), Type.INTEGER);
    }

    static boolean isHandle(TypedExpression expression) {
        return expression instanceof TypedExpression.Aggregate aggregate && aggregate.function() instanceof Keeping;
    }

    /** The member as it runs: a handle goes on this shelf. */
    TypedExpression filling(TypedExpression member) {
        return member instanceof TypedExpression.Aggregate aggregate && aggregate.function() instanceof Keeping keeping
                ? new TypedExpression.Aggregate(
                        new Keeping(keeping.function, this), aggregate.arguments(), aggregate.filter(), Type.INTEGER)
                : member;
    }

    /** The function's result on the handles that a column names. */
    TypedExpression.Aggregate combining(JavaAggregate function, TypedExpression places, TypedExpression filter) {
        return new TypedExpression.Aggregate(new Combining(function, this), List.of(places), filter, function.result());
    }

    /** Works on the handles of another aggregate. */
    private interface Wrapper extends JavaAggregate {
        JavaAggregate function();

        @Override
        default String spelling() {
            return function().spelling();
        }

        @Override
        default AggregateKind kind() {
            return function().kind();
        }

        @Override
        default Object start() {
            return function().start();
        }

        @Override
        default Object combine(Object handle, Object other) {
            return function().combine(handle, other);
        }
    }

    record Keeping(JavaAggregate function, ObjectStates shelf) implements Wrapper {
        @Override
        public List<Type.Kind> parameters() {
            return function.parameters();
        }

        @Override
        public Type result() {
            return Type.INTEGER;
        }

        @Override
        public Object add(Object handle, Object[] arguments) {
            return function.add(handle, arguments);
        }

        @Override
        public Object finish(Object handle) {
            // The engine may go on to use the handle for a total.
            return shelf.put(function.combine(function.start(), handle));
        }
    }

    private record Combining(JavaAggregate function, ObjectStates shelf) implements Wrapper {
        @Override
        public List<Type.Kind> parameters() {
            return List.of(Type.Kind.INTEGER);
        }

        @Override
        public Type result() {
            return function.result();
        }

        @Override
        public Object add(Object handle, Object[] arguments) {
            return function.combine(handle, shelf.get(arguments[0]));
        }

        @Override
        public @Nullable Object finish(Object handle) {
            return function.finish(handle);
        }
    }
}
