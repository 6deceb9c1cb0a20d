package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Levels over a dimension, finest first. A value that it does not list maps to null, so no fact is lost.
 *
 * <pre>{@code
 * Hierarchy kind = Hierarchy.of("kind", products, product).then(type).then(category);
 * Hierarchy tags = Hierarchy.of("tags", product).thenMany(tag, tagsByProduct::get);
 *
 * sales.by(kind.level(category), tags.level(tag)).aggregate(sum(amount).as(total));
 * }</pre>
 */
public final class Hierarchy {
    private final HierarchyDefinition levels;

    /** What the handle of the highest level so far says that it holds. */
    private final Type.Kind highest;

    private Hierarchy(HierarchyDefinition levels, Type.Kind highest) {
        this.levels = levels;
        this.highest = highest;
    }

    /** A hierarchy whose levels are columns of a cube. Rows that repeat there change nothing. */
    public static Hierarchy of(String name, Query source, Column<?> finest) {
        return new Hierarchy(
                        new HierarchyDefinition(name, Arguments.none(), Option.of(source.pipeline)), Type.Kind.NULL)
                .listed(finest, false);
    }

    /** A hierarchy whose levels are Java functions or maps, each of the level below. */
    public static Hierarchy of(String name, Column<?> finest) {
        return new Hierarchy(new HierarchyDefinition(name, Arguments.none(), Option.none()), Type.Kind.NULL)
                .with(finest, false, Option.none());
    }

    /** Adds a column of the source as a level, and promises that each value below has one parent in it. */
    public Hierarchy then(Column<?> level) {
        return listed(level, false);
    }

    /** Adds a column of the source as a level in which a value may have many parents. A cell counts once under each. */
    public Hierarchy thenMany(Column<?> level) {
        return listed(level, true);
    }

    /** Adds a level that a function gives, from a value of the level below that is not null: {@code (String s) -> ...}. */
    public <C, P> Hierarchy then(Column<P> level, Function<C, ? extends @Nullable P> parent) {
        return computed(level, false, parent);
    }

    /** Adds a level that a map gives. The map is copied. */
    public <P> Hierarchy then(Column<P> level, Map<?, ? extends P> parents) {
        return computed(level, false, lookUp(parents));
    }

    /** Adds a level at which a function gives any number of parents. None at all counts as null. */
    public <C, P> Hierarchy thenMany(Column<P> level, Function<C, ? extends @Nullable Iterable<? extends P>> parents) {
        return computed(level, true, parents);
    }

    /** Adds a level at which a map gives any number of parents. The map is copied. */
    public <P> Hierarchy thenMany(Column<P> level, Map<?, ? extends Collection<? extends P>> parents) {
        Map<Object, List<P>> copy = new HashMap<>();
        parents.forEach((child, values) -> copy.put(child, new ArrayList<>(values)));
        return computed(level, true, lookUp(copy));
    }

    /** Keys are looked up as a cube holds them, so an {@code Integer} or an enum finds its value. */
    private static Function<Object, @Nullable Object> lookUp(Map<?, ?> parents) {
        Map<@Nullable Object, @Nullable Object> copy = new HashMap<>();
        parents.forEach((child, parent) -> copy.put(comparable(Values.fromJava(child)), parent));
        return child -> copy.get(comparable(child));
    }

    private static @Nullable Object comparable(@Nullable Object value) {
        return value instanceof Number ? Numbers.exact(value).stripTrailingZeros() : value;
    }

    private Hierarchy listed(Column<?> level, boolean many) {
        Pipeline source = levels.source()
                .getOrElseThrow(() -> ErrorCode.INVALID_LEVEL.error(
                        "The hierarchy " + Spelling.quoted(name()) + " has no cube, so the level "
                                + Spelling.quoted(level.name()) + " needs a function or a map."));
        new Query(source).where(level.isNull());
        return with(level, many, Option.none());
    }

    @SuppressWarnings("unchecked")
    private <C> Hierarchy computed(Column<?> level, boolean many, Function<C, ? extends @Nullable Object> function) {
        if (levels.source().isDefined()) {
            throw ErrorCode.INVALID_LEVEL.error(
                    "The levels of " + Spelling.quoted(name()) + " are columns of its cube.",
                    "Derive " + Spelling.quoted(level.name()) + " there first.");
        }
        JavaFunction.Body body = arguments -> function.apply((C) arguments[0]);
        return with(
                level,
                many,
                Option.of(new JavaFunction(
                        level.name(), Arguments.<Type.Kind>none().append(highest), level.declaredType(), body)));
    }

    private Hierarchy with(Column<?> level, boolean many, Option<JavaFunction> function) {
        UnaryOperator<String> column = name -> levels.source()
                .flatMap(source -> Option.ofOptional(
                        Names.match(name, source.plan().heading().names())))
                .getOrElse(name);
        if (levels().stream().map(column).anyMatch(column.apply(level.name())::equals)) {
            throw ErrorCode.DUPLICATE_NAME
                    .error("The hierarchy " + Spelling.quoted(name()) + " has the level "
                            + Spelling.quoted(level.name()) + " twice.")
                    .at(level.asName().location());
        }
        return new Hierarchy(
                new HierarchyDefinition(
                        name(),
                        levels.rungs().append(new HierarchyDefinition.Rung(level.name(), many, function)),
                        levels.source()),
                level.asName().kind());
    }

    public String name() {
        return levels.name();
    }

    /** The names of the levels, finest first. */
    public List<String> levels() {
        return levels.rungs().map(HierarchyDefinition.Rung::name).asJava();
    }

    /** The value at this level, found from the finest level that is a column of the cube and not ALL in the cell. */
    public <T> Expression<T> level(Column<T> level) {
        return new Expression<>(new UnresolvedExpression.Level(levels, index(level), Option.none()), List.of());
    }

    public <T> Expression<T> level(String level) {
        return level(Columns.column(level));
    }

    /** The value at this level, found from a value of the first level. */
    public <T> Expression<T> level(Column<T> level, Expression<?> start) {
        return new Expression<>(
                new UnresolvedExpression.Level(levels, index(level), Option.of(start.unresolved)), List.of(start));
    }

    private int index(Column<?> level) {
        String name = Names.match(level.name(), levels())
                .orElseThrow(() -> Names.unknown("level", level.name(), levels())
                        .at(level.asName().location()));
        return levels().indexOf(name);
    }
}
