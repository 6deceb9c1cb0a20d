package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import io.vavr.collection.List;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** Handles that are Java objects, which no column can hold. A column holds their places on a shelf instead. */
final class Shelf {
    /** In a formula that only names a handle, and does not run. */
    static final Shelf NONE = new Shelf();

    private final ArrayList<Object> handles = new ArrayList<>();

    synchronized long put(Object handle) {
        handles.add(handle);
        return handles.size() - 1L;
    }

    synchronized Object get(Object place) {
        return handles.get(((Long) place).intValue());
    }

    /** A shelf with the same handles in the same places, to put more on. */
    synchronized Shelf copy() {
        Shelf copy = new Shelf();
        copy.handles.addAll(handles);
        return copy;
    }

    /** The aggregate that gives the place of this one's handle. Its function is a {@link JavaAggregate}. */
    static Formula.Aggregate handleOf(Formula.Aggregate aggregate) {
        Keeping keeping = new Keeping((JavaAggregate) aggregate.function(), NONE);
        return new Formula.Aggregate(keeping, aggregate.arguments(), aggregate.filter(), Type.INTEGER);
    }

    static boolean isHandle(Formula formula) {
        return formula instanceof Formula.Aggregate aggregate && aggregate.function() instanceof Keeping;
    }

    /** The member as it runs: a handle goes on this shelf. */
    Formula filling(Formula member) {
        return member instanceof Formula.Aggregate aggregate && aggregate.function() instanceof Keeping keeping
                ? new Formula.Aggregate(
                        new Keeping(keeping.function, this), aggregate.arguments(), aggregate.filter(), Type.INTEGER)
                : member;
    }

    /** The function's result on the handles that a column names. */
    Formula.Aggregate combining(JavaAggregate function, Formula places, Formula filter) {
        return new Formula.Aggregate(new Combining(function, this), List.of(places), filter, function.result());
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

    record Keeping(JavaAggregate function, Shelf shelf) implements Wrapper {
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

    private record Combining(JavaAggregate function, Shelf shelf) implements Wrapper {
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
