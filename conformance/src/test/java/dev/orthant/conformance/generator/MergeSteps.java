package dev.orthant.conformance.generator;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Grouping;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Ranking;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/** {@code merge}, {@code by} and {@code drill}. */
record MergeSteps(Site site, Dice dice, Query query) {
    MergeSteps(Site site) {
        this(site, site.dice(), site.query());
    }

    Query merge() {
        List<Field> mapped = dice.some(site.dimensions().removeAll(site.mixed()), 1, 2);
        if (mapped.isEmpty()) {
            throw new Dice.Unfit();
        }
        return elements(
                query.merge(mapped.map(this::mapping).toJavaArray(Mapping[]::new)),
                site.dimensions().removeAll(mapped));
    }

    private Mapping mapping(Field dimension) {
        Column<Object> column = dimension.handle();
        if (dice.java(10)) {
            return column.toMany(Columns.integer(dice.name("d")), HashingFunctions::parents);
        }
        Mapping mapping = dice.percent(35)
                ? column.toAll()
                : column.to(
                        dice.percent(25)
                                ? Ladder.over(dice, dimension, dice.percent(40)).anyLevel()
                                : site.scalars().mapping(dimension));
        return dice.percent(30) ? mapping.as(dice.name("d")) : mapping;
    }

    private Query elements(Grouping grouping, List<Field> keys) {
        if (site.mayCombine()) {
            Option<Column<Long>> member = Option.when(dice.percent(80), Columns.integer(dice.name("m")));
            return grouping.combine(
                    cells -> HashingFunctions.combine(cells, member),
                    member.toJavaList().toArray(Column<?>[]::new));
        }
        return grouping.aggregate(new Summaries(dice, site.fields()).members(keys));
    }

    private List<Field> groupable() {
        return site.scalars()
                .exact()
                .removeAll(site.mixed())
                .filter(field -> !(site.isRawFacts() && field.dimension()) || dice.percent(5));
    }

    Query by() {
        return by(dice.some(groupable(), dice.percent(10) ? 0 : 1, 3), dice.percent(50));
    }

    Query totals() {
        return by(dice.some(groupable(), 1, 3), true);
    }

    private Query by(List<Field> chosen, boolean totals) {
        List<Field> bare = chosen.filter(field -> dice.percent(62));
        List<Key> keys = chosen.flatMap(field -> bare.contains(field) ? List.<Key>of(field.handle()) : computed(field))
                .take(4);

        List<Field> visible = bare.filter(field -> keys.contains(field.handle()))
                .map(field -> new Field(
                        field.name(),
                        field.type(),
                        true,
                        totals ? field.values().append(All.ALL) : field.values()));
        List<Key> clauses = site.mixed().<Key>map(Field::handle).appendAll(totals ? compound(keys) : keys);
        return elements(query.by(array(clauses)), visible.appendAll(site.mixed()));
    }

    private List<Key> computed(Field field) {
        if (dice.percent(35)) {
            Ladder ladder = Ladder.over(dice, field, dice.percent(50));
            return dice.percent(50) ? List.of(ladder.anyLevel()) : List.of(ladder.level(2), ladder.level(1));
        } else if (dice.percent(22)) {
            return topAndOther(field);
        } else if (dice.java(10)) {
            return List.of(field.handle().mapToMany(Columns.integer(dice.name("d")), HashingFunctions::parents));
        }
        return List.of((dice.percent(75)
                        ? site.scalars().mapping(field)
                        : site.scalars().any(2))
                .as(dice.name("d")));
    }

    /** A {@code top ... else} key. Its {@code per} may name a key, which then comes before it. */
    private List<Key> topAndOther(Field field) {
        Object label =
                field.kind() == Type.Kind.TEXT && dice.percent(90) ? "Other" : Samples.value(dice, field.type(), 60);
        Expression<?> rest = Functions.value(dice.percent(10) ? null : label);
        Ranking ranking = Ranking.ranking(
                new Summaries(dice, site.fields()).of(site.scalars().kind(), 1));
        List<Key> earlier = List.empty();
        if (dice.percent(25)) {
            String name = dice.name("d");
            Field other = dice.pick(groupable());
            Expression<?> group = dice.either(
                    () -> site.scalars().mapping(other),
                    () -> Ladder.over(dice, other, false).anyLevel(),
                    () -> Keys.top(1, other.handle(), Aggregates.count(), Functions.value(null)));
            earlier = List.of(group.as(name));
            ranking = ranking.per(Columns.column(name));
        } else if (dice.percent(45)) {
            ranking = ranking.per(Glances.groups(site.scalars()));
        }
        ranking = ranking.per(site.mixed().<Expression<?>>map(Field::handle).toJavaArray(Expression<?>[]::new));
        return earlier.append(Keys.top(dice.between(0, 3), field.handle(), ranking, rest));
    }

    private List<Key> compound(List<Key> keys) {
        if (keys.size() > 1 && dice.percent(30)) {
            return compound(keys.tail()).prepend(dice.pick(keys.head(), Keys.rollup(keys.head())));
        }
        return List.of(dice.<Key>either(
                () -> Keys.rollup(array(keys)),
                () -> Keys.cube(array(keys)),
                () -> Keys.sets(array(dice.several(1, 3, () -> Keys.set(array(dice.some(keys, 0, keys.size())))))),
                () -> dice.percent(70)
                        ? Keys.cube(array(keys))
                        : Keys.rollup(Keys.set(array(keys.take(2))), Keys.set(array(keys.drop(2))))));
    }

    private static Key[] array(List<Key> keys) {
        return keys.toJavaList().toArray(Key[]::new);
    }

    /** A level that starts from a middle one, from another in each granularity, or stands in the braces. */
    Query climb() {
        Field base = dice.pick(groupable());
        Ladder ladder = Ladder.over(dice, base, dice.percent(20));
        Member count = Aggregates.count().as(dice.name("m"));
        Key[] both = {ladder.level(1), base.handle()};
        return dice.either(
                () -> query.by(dice.pick(Keys.rollup(both), Keys.cube(both)))
                        .aggregate(count)
                        .derive(ladder.level(2).as(dice.name("m"))),
                () -> query.by(ladder.level(1))
                        .aggregate(count)
                        .by(Keys.rollup(ladder.level(2)))
                        .aggregate(count),
                () -> query.by(Keys.rollup(base.handle()))
                        .aggregate(
                                ladder.anyLevel().as(dice.name("m")),
                                Aggregates.max(ladder.anyLevel()).as(dice.name("m"))));
    }

    /** A {@code by}, some filters, and the same {@code by} with more keys. */
    Query drill(Function<Query, Site> look) {
        List<Field> fields = dice.some(groupable(), 2, 3);
        Query coarse = by(fields.take(1), dice.percent(30));
        for (Field field : fields.drop(1)) {
            Query filtered = dice.percent(80) ? new CellSteps(look.apply(coarse)).filter() : coarse;
            List<Key> keys = dice.percent(70) ? List.of(field.handle()) : computed(field);
            coarse = filtered.drill(array(dice.percent(20) ? compound(keys) : keys));
        }
        return coarse;
    }
}
