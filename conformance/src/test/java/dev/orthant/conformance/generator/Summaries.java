package dev.orthant.conformance.generator;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Call;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.model.Type.Kind;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.Array;
import io.vavr.collection.List;

/** Aggregates over the cells that these expressions read, and the members that are made of them. */
record Summaries(Dice dice, Scalars cells) {
    Summaries(Dice dice, List<Field> fields) {
        this(dice, new Scalars(dice, fields));
    }

    /** An aggregate of this kind that every engine gives exactly, with others nested so deep in it. */
    Call<?> of(Kind kind, int depth) {
        Scalars inner = depth > 0 && dice.percent(20) ? cells.with(nested -> of(nested, depth - 1)) : cells;
        Expression<Object> value = inner.of(kind, dice.percent(65) ? 0 : 1);
        Call<?> call = Scalars.call(dice.pick("min", "max", "min", "max", "mode"), value);
        if (kind == Kind.INTEGER && dice.percent(45)) {
            call = dice.java(30)
                    ? HashingFunctions.aggregate(inner)
                    : dice.either(
                            Aggregates::count,
                            () -> Aggregates.count(inner.any(1)),
                            () -> Aggregates.countDistinct(inner.any(1)),
                            () -> Aggregates.countDistinct(inner.any(1), inner.any(0)));
        } else if ((kind == Kind.INTEGER || kind == Kind.DECIMAL) && dice.percent(70)) {
            call = dice.percent(85)
                    ? Scalars.call("sum", value)
                    : Aggregates.sumDistinct(Scalars.<Number>untyped(value));
        } else if (kind == Kind.BOOLEAN && dice.percent(75)) {
            call = Scalars.call(dice.pick("every", "some"), inner.condition(0));
        } else if (kind == Kind.TEXT && dice.percent(30)) {
            call = Aggregates.stringAgg(Scalars.untyped(value), dice.pick(", ", "", "'", "\\\n"));
        } else if (dice.percent(20)) {
            call = Scalars.call(dice.pick("arg_min", "arg_max"), value, inner.any(0));
        }
        return filtered(call, depth);
    }

    /** An aggregate that gives a double, whose last digits may differ between engines. */
    Call<?> rough() {
        if (cells.fields().exists(Field::isRough) && dice.percent(50)) {
            return Scalars.call(
                    dice.pick("min", "max", "avg", "sum", "median"),
                    dice.pick(cells.fields().filter(Field::isRough)).handle());
        }
        Expression<Number> number = cells.number(dice.between(0, 1));
        return filtered(
                dice.either(
                        () -> Scalars.call(dice.pick("avg", "stddev", "variance", "variance_pop", "median"), number),
                        () -> dice.percent(50)
                                ? Scalars.call(
                                        dice.pick("covariance", "corr", "slope", "intercept"), moderate(), moderate())
                                : dice.pick(
                                        Aggregates.avg(number),
                                        Aggregates.avgDistinct(number),
                                        Aggregates.stddevPop(number)),
                        () -> dice.percent(50)
                                ? Aggregates.quantile(number, dice.pick(0.0, 0.25, 0.9, 1.0))
                                : Scalars.call("sum", cells.of(Kind.DOUBLE, 1))),
                2);
    }

    /** A number whose products neither overflow nor vanish. Where they do, it depends on the order of the cells. */
    private Expression<?> moderate() {
        return dice.extreme ? cells.of(Kind.INTEGER, 0) : cells.number(dice.between(0, 1));
    }

    private Call<?> filtered(Call<?> call, int depth) {
        return dice.percent(60) ? call : call.where(depth > 0 && dice.percent(55) ? guard(depth) : cells.condition(1));
    }

    /** A condition on other aggregates of the group. Most have the form by which Ross's cubes still roll up. */
    private Expression<Boolean> guard(int depth) {
        Kind kind = cells.kind();
        Expression<Object> value = cells.of(kind, dice.percent(85) ? 0 : 1);
        Call<Object> extreme = Scalars.call(dice.pick("min", "max"), value);
        if (dice.percent(25)) {
            // The mean of small integers is exact wherever it is one of them.
            return kind == Kind.INTEGER && !dice.extreme && dice.percent(50)
                    ? value.ge(Scalars.call(dice.pick("avg", "median"), value))
                    : cells.with(nested -> of(nested, depth - 1)).condition(1);
        }
        if (dice.percent(50)) {
            return dice.percent(80)
                    ? value.eq(extreme)
                    : dice.pick(extreme.eq(value), value.ne(extreme), value.le(extreme));
        }
        Expression<Boolean> earlier = depth > 1 && dice.percent(60) ? guard(depth - 1) : cells.condition(0);
        Expression<Boolean> best = value.eq(extreme.where(earlier));
        return dice.percent(75) ? earlier.and(best) : best;
    }

    /** The braces of a merge, whose result has these keys. Later members read earlier ones, in aggregates and outside. */
    Member[] members(List<Field> keys) {
        List<Member> members = List.empty();
        List<Field> earlier = List.empty();
        for (int count = dice.percent(6) ? 0 : dice.between(1, 3); count > 0; count--) {
            Summaries seeing = new Summaries(dice, cells.fields().appendAll(dice.percent(30) ? earlier : List.empty()));
            if (dice.percent(22)) {
                members = members.append(seeing.rough().as(dice.name(Dice.ROUGH)));
                continue;
            }
            Kind kind = dice.percent(35) ? Kind.INTEGER : cells.kind();
            Expression<?> value = dice.percent(75)
                    ? seeing.of(kind, 2)
                    : new Scalars(dice, keys.appendAll(earlier))
                            .with(nested -> seeing.of(nested, 1))
                            .of(kind, 2);
            Field member = new Field(dice.name("m"), Types.ofKind(kind), false, Array.empty());
            members = members.append(value.as(member.name()));
            earlier = earlier.append(member);
        }
        return members.toJavaList().toArray(Member[]::new);
    }
}
