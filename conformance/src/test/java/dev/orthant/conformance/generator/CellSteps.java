package dev.orthant.conformance.generator;

import static dev.orthant.algebra.Functions.value;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Ranking;
import dev.orthant.algebra.model.Type.Kind;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.Array;
import io.vavr.collection.List;

/** The steps on one cube that merge no cells. */
record CellSteps(Site site, Dice dice, Query query) {
    CellSteps(Site site) {
        this(site, site.dice(), site.query());
    }

    Query reshape() {
        return dice.either(
                () -> query.push(dice.pick(site.dimensions()).handle().as(dice.name("m"))),
                () -> {
                    Column<Object> member = dice.pick(site.members().filter(field -> !field.isRough()))
                            .handle();
                    return query.pull(dice.percent(50) ? member : member.as(dice.name("d")));
                },
                this::destroy,
                this::rename);
    }

    private Query destroy() {
        Field dimension = dice.pick(site.dimensions());
        Column<Object> column = dimension.handle();
        return dimension.values().size() <= 1 || dice.percent(15)
                ? query.destroy(column)
                : dice.pick(query.restrict(column.eq(dimension.sample(dice))), query.restrictToTop(column, 1))
                        .destroy(column);
    }

    private Query rename() {
        List<Field> some = dice.some(site.scalars().exact(), 1, 2);
        return some.size() == 2 && dice.percent(40)
                ? query.rename(
                        some.head().handle().as(some.last().name()),
                        some.last().handle().as(some.head().name()))
                : query.rename(dice.pick(some).handle().as(dice.name("r")));
    }

    Query filter() {
        if (!site.mixed().isEmpty() && dice.percent(40)) {
            Column<Object> dimension = dice.pick(site.mixed()).handle();
            Expression<Boolean> condition = dice.percent(60) ? dimension.isNotAll() : dimension.isAll();
            return dice.percent(50) ? query.where(condition) : query.restrict(condition);
        }
        return dice.either(
                () -> query.where(site.scalars().condition(2)),
                () -> query.where(site.scalars().condition(1)),
                () -> query.where(dice.percent(75) ? glancing(site.scalars()).condition(1) : level().isNotNull()),
                this::restrict,
                this::restrict,
                this::top);
    }

    private Query restrict() {
        Field field = dice.pick(site.dimensions());
        Column<Object> column = field.handle();
        Scalars own = new Scalars(dice, List.of(field));
        if (dice.java(20)) {
            return dice.percent(50)
                    ? query.restrict(column, each -> HashingFunctions.hash(each) % 3 > 0)
                    : query.restrictDomain(column, domain -> domain.subList(domain.size() / 3, domain.size()));
        }
        return dice.either(
                () -> query.restrict(own.condition(1)),
                () -> query.restrict(dice.pick(
                        column.eq(field.sample(dice)),
                        column.ge(field.sample(dice)),
                        column.in(field.sample(dice), field.sample(dice)))),
                () -> query.restrict(dice.either(
                        () -> column.eq(Aggregates.max(column)),
                        () -> own.with(kind -> new Summaries(dice, own).of(kind, 1))
                                .condition(1),
                        () -> Ladder.over(dice, field, false).anyLevel().isNotNull())),
                () -> dice.pick(
                        query.restrictToTop(column, count()),
                        query.restrictToBottom(column, count()),
                        query.restrictToFirst(column, count()),
                        query.restrictToLast(column, count())));
    }

    private long count() {
        return dice.percent(4)
                ? dice.pick(0L, Long.MAX_VALUE)
                : dice.between(1, Math.max(3, dice.percent(50) ? 0 : site.cells() / 2));
    }

    private Query top() {
        Ranking ranking = Ranking.ranking(site.scalars().any(dice.between(0, 1)));
        ranking = dice.percent(45) ? ranking.per(Glances.groups(site.scalars())) : ranking;
        ranking = dice.percent(35) ? ranking.withTies() : ranking;
        return dice.percent(50) ? query.top(count(), ranking) : query.bottom(count(), ranking);
    }

    private Scalars glancing(Scalars scalars) {
        return scalars.with(new Glances(dice, scalars)::of);
    }

    private Expression<Object> level() {
        return Ladder.over(dice, dice.pick(site.scalars().exact()), false).anyLevel();
    }

    Query derive() {
        boolean select = dice.percent(30);
        List<Member> members = select ? dice.some(site.members(), 0, 2).map(Field::handle) : List.empty();
        List<Field> fields = site.fields();
        for (int count = dice.between(select ? 0 : 1, 2); count > 0; count--) {
            Scalars scalars = new Scalars(dice, fields);
            Glances glances = new Glances(dice, scalars);
            if (dice.percent(20)) {
                members = members.append(
                        (dice.percent(60) ? glances.rough() : scalars.rough()).as(dice.name(Dice.ROUGH)));
            } else if (dice.percent(8)) {
                members = members.append(level().as(dice.name("m")));
            } else {
                Kind kind = dice.percent(25) ? Kind.INTEGER : scalars.kind();
                List<Field> old = scalars.exact().filter(field -> !field.dimension());
                String name = !select && !old.isEmpty() && dice.percent(20)
                        ? dice.pick(old).name()
                        : dice.name("m");
                Expression<?> value = dice.either(
                        () -> scalars.of(kind, 3),
                        () -> scalars.of(kind, 2),
                        () -> glances.of(kind),
                        () -> dice.percent(50)
                                ? glances.of(kind)
                                : glancing(scalars).of(kind, 2));
                members = members.append(value.as(name));
                fields = fields.filter(field -> !field.name().equals(name))
                        .append(new Field(name, Types.ofKind(kind), false, Array.empty()));
            }
        }
        Member[] all = members.toJavaList().toArray(Member[]::new);
        return select ? query.select(all) : query.derive(all);
    }
}
