package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** States that are Java objects, which no column can hold. A column holds their places in this list instead. */
final class ObjectStates {
    /** In an expression that only names a state, and does not run. */
    static final ObjectStates NONE = new ObjectStates();

    private final ArrayList<Object> states = new ArrayList<>();

    synchronized long put(Object state) {
        states.add(state);
        return states.size() - 1L;
    }

    synchronized Object get(Object place) {
        return states.get(((Long) place).intValue());
    }

    /** A list with the same states in the same places, to add more to. */
    synchronized ObjectStates copy() {
        ObjectStates copy = new ObjectStates();
        copy.states.addAll(states);
        return copy;
    }

    /** The aggregate that gives the place of this one's state. Its function is a {@link JavaAggregate}. */
    static TypedExpression.Aggregate stateOf(TypedExpression.Aggregate aggregate) {
        Keeping keeping = new Keeping((JavaAggregate) aggregate.function(), NONE);
        return new TypedExpression.Aggregate(keeping, aggregate.arguments(), aggregate.filter(), Type.INTEGER);
    }

    static boolean isState(TypedExpression expression) {
        return expression instanceof TypedExpression.Aggregate aggregate && aggregate.function() instanceof Keeping;
    }

    /** The member as it runs: a state is put in this list. */
    TypedExpression filling(TypedExpression member) {
        return member instanceof TypedExpression.Aggregate aggregate && aggregate.function() instanceof Keeping keeping
                ? new TypedExpression.Aggregate(
                        new Keeping(keeping.function, this), aggregate.arguments(), aggregate.filter(), Type.INTEGER)
                : member;
    }

    /** The function's result on the states that a column names. */
    TypedExpression.Aggregate combining(JavaAggregate function, TypedExpression places, TypedExpression filter) {
        return new TypedExpression.Aggregate(new Combining(function, this), List.of(places), filter, function.result());
    }

    /** Works on the states of another aggregate. */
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
        default Object combine(Object state, Object other) {
            return function().combine(state, other);
        }
    }

    record Keeping(JavaAggregate function, ObjectStates objects) implements Wrapper {
        @Override
        public List<Type.Kind> parameters() {
            return function.parameters();
        }

        @Override
        public Type result() {
            return Type.INTEGER;
        }

        @Override
        public Object add(Object state, Object[] arguments) {
            return function.add(state, arguments);
        }

        @Override
        public Object finish(Object state) {
            // The engine may go on to use the state for a total.
            return objects.put(function.combine(function.start(), state));
        }
    }

    private record Combining(JavaAggregate function, ObjectStates objects) implements Wrapper {
        @Override
        public List<Type.Kind> parameters() {
            return List.of(Type.Kind.INTEGER);
        }

        @Override
        public Type result() {
            return function.result();
        }

        @Override
        public Object add(Object state, Object[] arguments) {
            return function.combine(state, objects.get(arguments[0]));
        }

        @Override
        public @Nullable Object finish(Object state) {
            return function.finish(state);
        }
    }
}
