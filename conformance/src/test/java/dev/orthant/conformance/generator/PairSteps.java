package dev.orthant.conformance.generator;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.model.Type.Kind;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.Array;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The steps on two cubes. The other cube is made to fit: a new source, or a query that shares this one.
 *
 * @param look evaluates a query
 */
record PairSteps(Site site, Dice dice, Query query, Function<Query, Site> look) {
    PairSteps(Site site, Function<Query, Site> look) {
        this(site, site.dice(), site.query(), look);
    }

    /** A cube with these columns of ours as dimensions, and perhaps one of its own. */
    private Site partner(List<Field> shared, boolean ownDimension) {
        if (dice.percent(35)) {
            Key[] keys = shared.map(Field::handle).toJavaList().toArray(Key[]::new);
            Query coarse = query.by(dice.percent(15) ? new Key[] {Keys.rollup(keys)} : keys)
                    .aggregate(new Summaries(dice, site.fields()).members(List.empty()));
            return look.apply(dice.percent(40) ? new CellSteps(look.apply(coarse)).filter() : coarse);
        }
        List<Field> fields = shared.map(field -> widened(field).as(true))
                .appendAll(ownDimension ? List.of(Sources.field(dice, true, 0)) : List.empty())
                .appendAll(dice.several(dice.percent(10) ? 0 : 1, 2, () -> Sources.field(dice, false, 0)));
        Site source = look.apply(Sources.of(dice, dice.some(fields, 9, 9), false, Sources.rows(dice) / 2));
        return dice.percent(25) ? look.apply(new CellSteps(source).filter()) : source;
    }

    /** The column with a value more, and now and then in a wider type. */
    private Field widened(Field field) {
        Type type = !dice.percent(15)
                ? field.type()
                : switch (field.kind()) {
                    case INTEGER -> dice.extreme || dice.percent(70) ? Type.decimal(22, 1) : Type.DOUBLE;
                    case DATE -> Type.TIMESTAMP;
                    default -> field.type();
                };
        Array<Object> values = field.values().append(Samples.value(dice, field.type(), 12));
        return new Field(field.name(), type, field.dimension(), values.map(value -> Casts.cast(value, type)));
    }

    Query join() {
        List<Field> shared = dice.percent(12) ? List.empty() : dice.some(site.dimensions(), 1, 2);
        Site other = partner(shared, dice.percent(shared.isEmpty() ? 70 : 35));
        boolean mapped = !shared.isEmpty() && dice.percent(35);
        List<JoinClause> clauses = mapped
                ? shared.tail().map(field -> Joins.on(field.handle())).prepend(mapping(shared.head()))
                : dice.percent(50) ? List.empty() : shared.map(field -> Joins.on(field.handle()));
        if (mapped || dice.percent(40)) {
            clauses = clauses.append(elements(other, mapped));
        }
        JoinClause[] all = clauses.toJavaArray(JoinClause[]::new);
        return shared.isEmpty()
                ? query.crossJoin(other.query(), all)
                : dice.either(
                        () -> query.join(other.query(), all),
                        () -> query.leftJoin(other.query(), all),
                        () -> query.fullJoin(other.query(), all));
    }

    private JoinClause mapping(Field field) {
        Expression<?> mapping = dice.percent(25)
                ? Ladder.over(dice, field, dice.percent(50)).anyLevel()
                : site.scalars().mapping(field);
        JoinClause.Pair pair = dice.percent(15)
                ? Joins.pair(field.handle(), Scalars.call("least", field.handle(), Functions.value(field.sample(dice))))
                : Joins.pair(mapping, mapping);
        return dice.percent(40) ? pair.as(dice.name("d")) : pair;
    }

    private JoinClause elements(Site other, boolean mapped) {
        if (site.mayCombine() && !other.fields().exists(Field::isRough)) {
            Option<Column<Long>> member = Option.when(dice.percent(80), Columns.integer(dice.name("m")));
            return Joins.combining(
                    (left, right) -> HashingFunctions.combine(
                            Stream.concat(left.stream(), right.stream()).toList(), member),
                    member.toJavaList().toArray(Column<?>[]::new));
        }
        return members(other, mapped);
    }

    private JoinClause members(Site other, boolean mapped) {
        List<Field> left = site.fields().map(field -> field.ofSide(true));
        List<Field> right = other.fields().map(field -> field.ofSide(false));
        List<Field> outside = mapped ? List.empty() : left.appendAll(right).appendAll(site.dimensions());
        List<Member> members = List.empty();
        List<Field> earlier = List.empty();
        for (int count = dice.percent(8) ? 0 : dice.between(1, 3); count > 0; count--) {
            if (dice.percent(12)) {
                members = members.append(
                        new Summaries(dice, dice.pick(left, right)).rough().as(dice.name(Dice.ROUGH)));
                continue;
            }
            List<Field> inside = dice.percent(30) ? earlier : List.empty();
            Scalars scalars = new Scalars(dice, outside.appendAll(earlier));
            Kind kind = new Scalars(dice, left.appendAll(right)).kind();
            Expression<?> value = (mapped || dice.percent(40)
                            ? scalars.with(wanted -> aggregate(wanted, dice.pick(left, right), inside))
                            : scalars)
                    .of(kind, dice.between(0, 2));
            Field member = new Field(dice.name("m"), Types.ofKind(kind), false, Array.empty());
            members = members.append(value.as(member.name()));
            earlier = earlier.append(member);
        }
        return Joins.members(members.toJavaArray(Member[]::new));
    }

    /** An aggregate must name its side, which {@code count()} alone does not. */
    private Expression<?> aggregate(Kind kind, List<Field> side, List<Field> earlier) {
        Call<?> call = new Summaries(dice, side.appendAll(earlier)).of(kind, 1);
        Column<Object> column = dice.pick(side).handle();
        return dice.percent(50) ? call : call.where(column.isNotNull().or(column.isNull()));
    }

    Query associate() {
        List<Field> shared = dice.some(site.scalars().exact(), dice.percent(8) ? 0 : 1, 2);
        Site other = partner(shared, false);
        List<JoinClause> clauses = shared.take(dice.between(0, 1))
                .map(field -> Joins.pair(
                        dice.percent(50) ? field.handle() : site.scalars().of(field.kind(), 1), field.handle()));
        boolean searches = shared.size() > clauses.size() && dice.percent(60);
        if (searches) {
            clauses = clauses.append(nearest(shared.last()));
        }
        JoinClause[] all =
                (dice.percent(30) ? clauses.append(members(other, false)) : clauses).toJavaArray(JoinClause[]::new);
        Query associated =
                dice.percent(50) ? query.associate(other.query(), all) : query.leftAssociate(other.query(), all);
        // A filter on either side, of which the optimizer may move only the left one.
        return searches && dice.percent(50)
                ? associated.where(dice.pick(site, other).scalars().condition(0))
                : associated;
    }

    /** A text is compared as it stands, so that the reference finds its declared order by its name. */
    private JoinClause nearest(Field field) {
        Expression<Object> value = field.kind() == Kind.TEXT || dice.percent(70)
                ? field.handle()
                : Scalars.untyped(site.scalars().of(field.kind(), 1));
        Column<Object> bound = field.handle();
        return Joins.nearest(dice.pick(value.ge(bound), value.gt(bound), value.le(bound), value.lt(bound)));
    }

    Query setOperation() {
        Site other = look.apply(dice.percent(55) ? alike() : changed());
        if (site.isRawFacts()) {
            Query appended = query.union(other.query());
            return dice.percent(40) ? appended.union(alike()) : appended;
        }
        Query others = other.query();
        return dice.either(
                () -> query.union(others),
                () -> dice.percent(50) ? query.union(others) : query.union(others, elements(other, false)),
                () -> dice.percent(50) ? query.intersect(others) : query.intersect(others, elements(other, false)),
                () -> site.fields().exists(Field::isRough) ? query.exceptPositions(others) : query.except(others),
                () -> query.exceptPositions(others));
    }

    /** A source with our columns, in another order. */
    private Query alike() {
        List<Field> fields = site.isRawFacts() ? site.members() : site.fields();
        return Sources.of(dice, dice.some(fields.map(this::widened), 99, 99), site.isRawFacts(), Sources.rows(dice));
    }

    /** Some of our own cells, a few of them with another element. */
    private Query changed() {
        Query some = new CellSteps(site).filter();
        List<Field> members = site.members().filter(field -> !field.isRough());
        if (members.isEmpty() || dice.percent(40)) {
            return some;
        }
        Field member = dice.pick(members);
        return some.derive(
                Functions.when(site.scalars().condition(0), member.handle()).as(member.name()));
    }
}
