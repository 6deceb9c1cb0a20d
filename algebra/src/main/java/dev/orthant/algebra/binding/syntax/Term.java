package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. What its names mean depends on the step that holds it. */
public sealed interface Term {
    default List<Term> children() {
        return List.empty();
    }

    /** The term without its place in a script. */
    default Term bare() {
        return this;
    }

    /** Which cube of a join a name is said to come from. */
    enum Side {
        EITHER,
        LEFT,
        RIGHT
    }

    /**
     * A column or an earlier member.
     *
     * @param kind what a typed handle says that it holds, or {@code NULL}
     */
    record Name(
            String text,
            Side side,
            Type.Kind kind,
            @Nullable Location location) implements Term {
        public static Name of(String text) {
            return new Name(text, Side.EITHER, Type.Kind.NULL, null);
        }
    }

    /** A value in the form of {@link Values#fromJava}. It is ALL only in {@code to all} and {@code at}. */
    record Constant(@Nullable Object value) implements Term {}

    record Apply(Scalar function, List<Term> children) implements Term {}

    record JavaApply(JavaFunction function, List<Term> children) implements Term {}

    record Cast(Term value, Type type) implements Term {
        @Override
        public List<Term> children() {
            return List.of(value);
        }
    }

    record Aggregation(Aggregator function, List<Term> arguments, Option<Term> filter, Option<List<Term>> per)
            implements Term {
        @Override
        public List<Term> children() {
            return arguments.appendAll(filter).appendAll(per.getOrElse(List.empty()));
        }
    }

    record WindowCall(
            WindowFunction function, List<Term> arguments, boolean descending, List<Name> along, List<Term> per)
            implements Term {
        @Override
        public List<Term> children() {
            return arguments.appendAll(along).appendAll(per);
        }
    }

    /** A value of the cell that has these coordinates, and otherwise those of this cell. */
    record At(Term value, List<Assignment> coordinates) implements Term {
        @Override
        public List<Term> children() {
            return coordinates.map(Assignment::term).prepend(value);
        }
    }

    /** A level of a hierarchy, by its index: found from the cube's columns, or from a value of the first level. */
    record Level(Levels hierarchy, int index, Option<Term> start) implements Term {
        public String name() {
            return hierarchy.name(index);
        }

        @Override
        public List<Term> children() {
            return start.toList();
        }
    }

    /** The key {@code top count key by score else label}. */
    record TopValues(long count, Term key, Term score, Term label) implements Term {
        @Override
        public List<Term> children() {
            return List.of(key, score, label);
        }
    }

    record Located(Term term, Location location) implements Term {
        @Override
        public List<Term> children() {
            return List.of(term);
        }

        @Override
        public Term bare() {
            return term.bare();
        }
    }
}
