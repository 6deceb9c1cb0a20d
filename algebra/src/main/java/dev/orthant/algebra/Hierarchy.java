package dev.orthant.algebra;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.HierarchyDefinition.LevelDefinition;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Types;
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

    /** The declared type of the highest level so far. */
    private final Type.Kind highest;

    private Hierarchy(HierarchyDefinition levels, Type.Kind highest) {
        this.levels = levels;
        this.highest = highest;
    }

    /** A hierarchy whose levels are columns of a cube. Rows that repeat there change nothing. */
    public static Hierarchy of(String name, Query source, Column<?> finest) {
        return empty(name, Option.of(source.pipeline)).listed(finest, false);
    }

    /** A hierarchy whose levels are Java functions or maps, each of the level below. */
    public static Hierarchy of(String name, Column<?> finest) {
        return empty(name, Option.none()).with(finest, false, Option.none());
    }

    private static Hierarchy empty(String name, Option<Pipeline> source) {
        return new Hierarchy(new HierarchyDefinition(name, Arguments.none(), source), Type.Kind.NULL);
    }

    /** Adds a column of the source as a level, and promises that each value below has one parent in it. */
    public Hierarchy then(Column<?> level) {
        return listed(level, false);
    }

    /** Adds a column of the source as a level in which a value may have many parents. A cell counts once under each. */
    public Hierarchy thenMany(Column<?> level) {
        return listed(level, true);
    }

    /**
     * Adds the last level: a column of the source that holds the parent of each value below, to any depth. As a key, it
     * counts a cell under its own value and under each one above it. A root has null as its parent, or itself, or no row.
     */
    public Hierarchy thenAncestors(Column<?> parent) {
        Schema columns = checkListed(parent).schema();
        UnaryOperator<String> column = name -> Names.require("column", name, columns.columns());
        String child = levels.rungs().last().name();
        Type below = columns.type(column.apply(child));
        Type above = columns.type(column.apply(parent.name()));
        if (Types.common(below, above).isEmpty()) {
            throw parent.unresolved.error(
                    ErrorCode.TYPE_MISMATCH,
                    "With `->*`, each " + quoted(parent.name()) + " is looked up as a " + quoted(child)
                            + " in turn, but the one is " + above.kind() + " and the other " + below.kind() + ".",
                    "Convert one with cast(... as type).");
        }
        return with(parent, new LevelDefinition(parent.name(), true, true, Option.none()));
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
        checkListed(level);
        return with(level, many, Option.none());
    }

    /** Gives the source, which has the level as a column. */
    private Query checkListed(Column<?> level) {
        Pipeline source = levels.source()
                .getOrElseThrow(() -> ErrorCode.INVALID_LEVEL.error("The hierarchy " + quoted(name())
                        + " has no cube, so the level " + quoted(level.name()) + " needs a function or a map."));
        // Binding a step checks that the source has the column.
        return new Query(source).where(level.isNull());
    }

    @SuppressWarnings("unchecked")
    private <C> Hierarchy computed(Column<?> level, boolean many, Function<C, ? extends @Nullable Object> function) {
        if (levels.source().isDefined()) {
            throw ErrorCode.INVALID_LEVEL.error(
                    "The levels of " + quoted(name()) + " are columns of its cube.",
                    "Derive " + quoted(level.name()) + " there first.");
        }
        JavaFunction.Body body = arguments -> function.apply((C) arguments[0]);
        JavaFunction parent =
                new JavaFunction(level.name(), io.vavr.collection.List.of(highest), level.declaredType(), body);
        return with(level, many, Option.of(parent));
    }

    private Hierarchy with(Column<?> level, boolean many, Option<JavaFunction> function) {
        return with(level, new LevelDefinition(level.name(), many, false, function));
    }

    private Hierarchy with(Column<?> level, LevelDefinition added) {
        // A row's other columns may describe its child or its parent, and nothing tells which.
        for (LevelDefinition last : levels.rungs().lastOption().filter(LevelDefinition::ancestors)) {
            throw level.unresolved.error(
                    ErrorCode.INVALID_LEVEL,
                    "The level after `->*` is the last of " + quoted(name()) + ", so " + quoted(level.name())
                            + " cannot follow it.",
                    "Group by " + quoted(last.name()) + ", and then look " + quoted(level.name())
                            + " up with `associate`.");
        }
        List<String> columns = levels.source()
                .map(source -> new Query(source).schema().columns())
                .getOrElse(List.of());
        UnaryOperator<String> column = name -> Names.match(name, columns).orElse(name);
        if (levels().stream().map(column).anyMatch(column.apply(level.name())::equals)) {
            throw level.unresolved.error(
                    ErrorCode.DUPLICATE_NAME,
                    "The hierarchy " + quoted(name()) + " has the level " + quoted(level.name()) + " twice.");
        }

        HierarchyDefinition longer =
                new HierarchyDefinition(name(), levels.rungs().append(added), levels.source());
        return new Hierarchy(longer, level.kind());
    }

    public String name() {
        return levels.name();
    }

    /** The names of the levels, finest first. */
    public List<String> levels() {
        return levels.rungs().map(LevelDefinition::name).asJava();
    }

    /** The value at this level, found from the finest level that is a column of the cube and not ALL in the cell. */
    public <T> Expression<T> level(Column<T> level) {
        return new Expression<>(new Level(levels, index(level), Option.none()), List.of());
    }

    public <T> Expression<T> level(String level) {
        return level(Columns.column(level));
    }

    /** The value at this level, found from a value of the first level. */
    public <T> Expression<T> level(Column<T> level, Expression<?> start) {
        return new Expression<>(new Level(levels, index(level), Option.of(start.unresolved)), List.of(start));
    }

    private int index(Column<?> level) {
        String name = Names.match(level.name(), levels())
                .orElseThrow(
                        () -> Names.unknown("level", level.name(), levels()).at(level.unresolved.location()));
        return levels().indexOf(name);
    }
}
