package dev.orthant.conformance.generator;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type.Kind;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.Arrays;

/** A hierarchy of one or two levels above a column, from a cube or from Java functions. */
record Ladder(Dice dice, Field base, Hierarchy hierarchy, boolean named) {
    /** @param many whether a value may have many parents */
    static Ladder over(Dice dice, Field base, boolean many) {
        boolean named = dice.percent(70);
        Field finest = base.named(named ? base.name() : dice.name("leaf")).as(false);
        boolean manyBelow = many && dice.percent(60);
        boolean manyAbove = many && (!manyBelow || dice.percent(30));
        Hierarchy hierarchy = many && dice.percent(35)
                ? parentAndChild(dice, finest, manyBelow)
                : dice.java(35)
                        ? computed(dice, finest, manyBelow, manyAbove)
                        : listed(dice, finest, manyBelow, manyAbove);
        return new Ladder(dice, base, hierarchy, named);
    }

    private static Hierarchy computed(Dice dice, Field finest, boolean manyBelow, boolean manyAbove) {
        Hierarchy start = Hierarchy.of(dice.name("h"), finest.handle());
        Column<Long> middle = Columns.integer(dice.name("level"));
        Column<String> top = Columns.text(dice.name("level"));
        Hierarchy lower = manyBelow
                ? start.thenMany(middle, HashingFunctions::parents)
                : start.then(middle, value -> HashingFunctions.hash(value) % 4);
        return manyAbove
                ? lower.thenMany(
                        top, java.util.Map.of(0, Arrays.asList("x", "y"), 1, Arrays.asList("y"), 2, Arrays.asList()))
                : lower.then(top, java.util.Map.of(0, "x", 1, "y", 2, "x"));
    }

    /** Some values are not listed, some rows repeat, and now and then a promise of one parent is broken. */
    private static Hierarchy listed(Dice dice, Field finest, boolean manyBelow, boolean manyAbove) {
        Field middle = Sources.field(dice, dice.pick(Kind.TEXT, Kind.INTEGER), false, 0)
                .named(dice.name("level"));
        Field top = Sources.field(dice, dice.pick(Kind.TEXT, Kind.INTEGER, Kind.DATE), false, 0)
                .named(dice.name("level"));
        boolean broken = dice.percent(5);
        Map<Object, Object> tops = middle.values()
                .toMap(value -> value, value -> dice.pick(top.values().take(2)));
        CubeBuilder rows = Cube.builder().members(Sources.handles(List.of(finest, middle, top)));
        for (Object value : finest.values().distinct().remove(All.ALL)) {
            Object parent = dice.pick(middle.values());
            for (int count = dice.pick(0, 1, 1, 1, 2, 3); count > 0; count--) {
                parent = manyBelow || (broken && dice.percent(20)) ? dice.pick(middle.values()) : parent;
                rows.add(
                        value,
                        parent,
                        manyAbove || (broken && dice.percent(20))
                                ? dice.pick(top.values())
                                : tops.get(parent).get());
            }
        }
        Hierarchy start = Hierarchy.of(dice.name("h"), rows.build().query(dice.name("t")), finest.handle());
        Hierarchy lower = manyBelow ? start.thenMany(middle.handle()) : start.then(middle.handle());
        return manyAbove ? lower.thenMany(top.handle()) : lower.then(top.handle());
    }

    /** Mostly from the column itself, and else from a level above it. Now and then there is a circle. */
    private static Hierarchy parentAndChild(Dice dice, Field finest, boolean manyBelow) {
        boolean atOnce = dice.percent(65);
        Field child = atOnce ? finest : Sources.field(dice, false, 0).named(dice.name("level"));
        Field parent = child.named(dice.name("level"));
        List<Object> values = dice.some(
                        child.values().distinct().remove(All.ALL).toList(), 12, 12)
                .append(Samples.value(dice, child.type(), 12));
        boolean circles = dice.percent(8);
        List<Field> levels =
                (atOnce ? List.<Field>empty() : List.of(finest)).append(child).append(parent);
        CubeBuilder rows = Cube.builder().members(Sources.handles(levels));
        List<Object> leaves = finest.values().distinct().remove(All.ALL).toList();
        for (int index = 0; index < values.size(); index++) {
            for (int count = dice.pick(0, 1, 1, 1, 1, 2); count > 0; count--) {
                List<Object> link = List.of(
                        values.get(index),
                        dice.pick(circles ? values : values.drop(index).take(4)));
                Object leaf = atOnce
                        ? null
                        : manyBelow ? dice.pick(leaves) : leaves.drop(index).getOrNull();
                rows.add((atOnce ? link : link.prepend(leaf)).toJavaArray());
            }
        }
        Hierarchy start = Hierarchy.of(dice.name("h"), rows.build().query(dice.name("t")), finest.handle());
        Hierarchy below = atOnce ? start : manyBelow ? start.thenMany(child.handle()) : start.then(child.handle());
        return below.thenAncestors(parent.handle());
    }

    /** The level 1 or 2, or the last one if there are fewer. */
    Expression<Object> level(int index) {
        Column<Object> level = Columns.column(
                hierarchy.levels().get(Math.min(index, hierarchy.levels().size() - 1)));
        return named ? hierarchy.level(level) : hierarchy.level(level, base.handle());
    }

    Expression<Object> anyLevel() {
        return level(dice.between(1, 2));
    }
}
