package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. What its names mean depends on the step that holds it. */
public sealed interface UnresolvedExpression {
    default List<UnresolvedExpression> children() {
        return List.empty();
    }

    /** The expression without its place in a script. */
    default UnresolvedExpression bare() {
        return this;
    }

    /** Its place in a script, if it has one. */
    default @Nullable Location location() {
        return null;
    }

    /** An error that points at this expression. */
    default OrthantException error(ErrorCode code, String message, String... hints) {
        return code.error(message, hints).at(location());
    }

    default boolean isAll() {
        return bare() instanceof Constant constant && constant.value() == All.ALL;
    }

    /** {@code this and next}, or {@code or}. A longer chain stays one flat list, as it does in a script. */
    default UnresolvedExpression chain(Scalar function, UnresolvedExpression next) {
        boolean continues = bare() instanceof Apply apply && apply.function() == function;
        return new Apply(function, (continues ? bare().children() : List.of(this)).append(next));
    }

    /** The expression and all its parts, outermost first. */
    default List<UnresolvedExpression> parts() {
        return children().flatMap(UnresolvedExpression::parts).prepend(this);
    }

    /** The name that a column, a level or a function of one argument gives to a key. */
    default Option<String> ownName() {
        if (bare() instanceof Name name) {
            return Option.of(name.text());
        } else if (bare() instanceof Level level) {
            return Option.of(level.name());
        } else if (bare() instanceof TopValues top) {
            return top.key().ownName();
        } else if (bare() instanceof Apply apply && !apply.function().isOperator()) {
            return Option.when(apply.children().size() == 1, apply.function().spelling());
        } else if (bare() instanceof JavaApply apply) {
            return Option.when(apply.children().size() == 1, apply.function().name());
        }
        return Option.none();
    }

    /** The name that a plain aggregate of at most one column gives to a member, such as {@code sum_x}. */
    default Option<String> aggregateName() {
        if (!(bare() instanceof Aggregation call)
                || call.filter().isDefined()
                || call.per().isDefined()) {
            return Option.none();
        }
        List<UnresolvedExpression> read =
                call.arguments().map(UnresolvedExpression::bare).reject(Constant.class::isInstance);
        String function = call.function() instanceof BuiltInAggregate builtIn
                ? builtIn.name().toLowerCase(Locale.ROOT)
                : call.function().spelling();
        if (read.size() == 1 && read.head() instanceof Name column) {
            return Option.of(function + "_" + column.text());
        }
        return Option.when(call.arguments().isEmpty(), function);
    }

    /** The qualifier of a name in a join, or {@code EITHER} for none. */
    enum Side {
        EITHER,
        LEFT,
        RIGHT;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A column or an earlier member.
     *
     * @param kind the type that its {@code Column} declares, or {@code NULL} if it declares none
     * @param table the table of a model that has the column. Outside a model it means nothing.
     * @param meaning what the handle of a model's field or measure defines it as
     */
    record Name(
            String text,
            Side side,
            Type.Kind kind,
            @Nullable Location location,
            Option<String> table,
            Option<Meaning> meaning)
            implements UnresolvedExpression {
        public Name(String text, Side side, Type.Kind kind, @Nullable Location location) {
            this(text, side, kind, location, Option.none(), Option.none());
        }

        public static Name of(String text) {
            return at(text, null);
        }

        public static Name at(String text, @Nullable Location location) {
            return new Name(text, Side.EITHER, Type.Kind.NULL, location);
        }

        /** Whether it is written with {@code left.} or {@code right.}. */
        public boolean isQualified() {
            return side != Side.EITHER;
        }

        public Name withSide(Side other) {
            return new Name(text, other, kind, location, table, meaning);
        }

        public Name withLocation(@Nullable Location other) {
            return new Name(text, side, kind, other, table, meaning);
        }

        public Name withTable(Option<String> other) {
            return new Name(text, side, kind, location, other, meaning);
        }

        public Name withMeaning(Meaning other) {
            return new Name(text, side, kind, location, table, Option.of(other));
        }

        /** The candidate that it refers to. See {@link Names#match}. */
        public Option<String> findIn(Iterable<String> candidates) {
            return Option.ofOptional(Names.match(text, candidates));
        }
    }

    /** A definition that travels with a name. It is equal only to itself, since definitions may share their parts many times over. */
    final class Meaning {
        private final Option<UnresolvedExpression> expression;

        public Meaning(Option<UnresolvedExpression> expression) {
            this.expression = expression;
        }

        /** None if it takes more than one expression to say. */
        public Option<UnresolvedExpression> expression() {
            return expression;
        }
    }

    /** A value in the form of {@link Values#fromJava}. It is ALL only in {@code to all} and {@code at}. */
    record Constant(@Nullable Object value, boolean parameter) implements UnresolvedExpression {}

    record Apply(Scalar function, List<UnresolvedExpression> children) implements UnresolvedExpression {}

    record JavaApply(JavaFunction function, List<UnresolvedExpression> children) implements UnresolvedExpression {}

    record Cast(UnresolvedExpression value, Type type) implements UnresolvedExpression {
        @Override
        public List<UnresolvedExpression> children() {
            return List.of(value);
        }
    }

    record Aggregation(
            Aggregator function,
            List<UnresolvedExpression> arguments,
            Option<UnresolvedExpression> filter,
            Option<List<UnresolvedExpression>> per)
            implements UnresolvedExpression {
        @Override
        public List<UnresolvedExpression> children() {
            return arguments.appendAll(filter).appendAll(per.getOrElse(List.empty()));
        }
    }

    /** {@code expression [desc]}. */
    record SortItem(UnresolvedExpression expression, boolean descending) {}

    /** A window function. The count of a running one is of the {@code unit}, or else of cells. */
    record WindowCall(
            WindowFunction function,
            List<UnresolvedExpression> arguments,
            Option<Period> unit,
            boolean descending,
            List<SortItem> along,
            List<UnresolvedExpression> per)
            implements UnresolvedExpression {
        @Override
        public List<UnresolvedExpression> children() {
            return arguments.appendAll(along.map(SortItem::expression)).appendAll(per);
        }
    }

    /** A value of the cell that has these coordinates, and otherwise those of this cell. */
    record At(UnresolvedExpression value, List<Assignment> coordinates) implements UnresolvedExpression {
        @Override
        public List<UnresolvedExpression> children() {
            return coordinates.map(Assignment::expression).prepend(value);
        }
    }

    /** A level of a hierarchy, by its index: found from the cube's columns, or from a value of the first level. */
    record Level(HierarchyDefinition hierarchy, int index, Option<UnresolvedExpression> start)
            implements UnresolvedExpression {
        public String name() {
            return hierarchy.name(index);
        }

        @Override
        public List<UnresolvedExpression> children() {
            return start.toList();
        }
    }

    /** The key {@code top count key by score per (groups) else label}. */
    record TopValues(
            long count,
            UnresolvedExpression key,
            UnresolvedExpression score,
            List<UnresolvedExpression> per,
            UnresolvedExpression label)
            implements UnresolvedExpression {
        @Override
        public List<UnresolvedExpression> children() {
            return List.of(key, score, label).appendAll(per);
        }
    }

    /** Something that only a layer above the algebra understands, and replaces before any step sees it. */
    record Extension(Form form, List<UnresolvedExpression> children) implements UnresolvedExpression {
        /** What is done to the children. */
        public interface Form {
            /** The whole as a script writes it, given the text of each child. */
            String text(List<String> children);
        }
    }

    record Located(UnresolvedExpression expression, Location location) implements UnresolvedExpression {
        @Override
        public List<UnresolvedExpression> children() {
            return List.of(expression);
        }

        @Override
        public UnresolvedExpression bare() {
            return expression.bare();
        }
    }
}
