package dev.orthant.conformance.generator;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Order;
import dev.orthant.algebra.Windows;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type.Kind;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import java.math.BigDecimal;

/** Terms that look at other cells. */
record Glances(Dice dice, Scalars cells) {
    Expression<?> of(Kind kind) {
        Expression<Object> value =
                dice.percent(8) ? cells.with(this::of).of(kind, 1) : cells.of(kind, dice.between(0, 1));
        if (kind == Kind.INTEGER && dice.percent(35)) {
            Expression<Object> ranked = cells.any(1);
            return per(dice.pick(
                    Windows.rank(ranked),
                    Windows.rank(ranked.desc()),
                    Windows.denseRank(directed(ranked)),
                    Windows.ntile(ranked, dice.pick(1, 2, 3, 7, 100))));
        }
        if ((kind == Kind.INTEGER || kind == Kind.DECIMAL) && dice.percent(35)) {
            return sum(value);
        }
        return dice.either(
                () -> at(value),
                () -> at(value),
                () -> along(Windows.previous(value)),
                () -> along(dice.pick(Windows.next(value), Windows.carry(value))),
                () -> per(new Summaries(dice, cells).of(kind, 1)),
                () -> per(new Summaries(dice, dice.percent(30) ? cells.with(this::of) : cells).of(kind, 1)));
    }

    Expression<?> rough() {
        return dice.either(
                () -> per(new Summaries(dice, cells).rough()),
                () -> hasTimes() && dice.percent(50)
                        ? inTime(Windows.runningAvg(cells.number(1), periods(), dice.pick(Period.values())))
                        : along(Windows.runningAvg(cells.number(1), dice.between(1, 3))),
                () -> sum(cells.of(Kind.DOUBLE, 1)));
    }

    private Call<?> sum(Expression<Object> value) {
        if (hasTimes() && dice.percent(50)) {
            return inTime(Windows.runningSum(Scalars.<Number>untyped(value), periods(), dice.pick(Period.values())));
        }
        return along(
                dice.percent(50)
                        ? Scalars.call("cumulative", value)
                        : Scalars.call("running_sum", value, Functions.value(dice.between(1, 3))));
    }

    private List<Field> times() {
        return cells.exact().filter(field -> Types.isTemporal(field.type()));
    }

    private boolean hasTimes() {
        return !times().isEmpty();
    }

    private long periods() {
        return dice.pick(1L, 2L, 3L, 30L, Long.MAX_VALUE);
    }

    private Call<?> inTime(Call<?> call) {
        Call<?> timed = call.along(directed(dice.pick(times()).handle()));
        return dice.percent(25) ? along(timed) : timed;
    }

    private Order directed(Expression<?> key) {
        return dice.percent(25) ? key.desc() : key;
    }

    private Call<?> per(Call<?> call) {
        return dice.percent(45) ? call : call.per(groups(cells));
    }

    static Expression<?>[] groups(Scalars cells) {
        Dice dice = cells.dice();
        return dice.some(cells.exact(), 1, 2)
                .map(field -> dice.percent(70) ? field.handle() : cells.mapping(field))
                .toJavaArray(Expression<?>[]::new);
    }

    private List<Field> dimensions() {
        List<Field> dimensions = cells.fields().filter(Field::dimension);
        return dimensions.isEmpty() ? List.of(dice.pick(dimensions)) : dice.some(dimensions, 1, 2);
    }

    private Call<?> along(Call<?> call) {
        List<Field> fields = dice.percent(60) ? dimensions() : dice.some(cells.exact(), 1, 2);
        List<Expression<?>> keys = fields.map(field -> dice.percent(85) ? field.handle() : cells.mapping(field));
        Call<?> ordered = call.along(keys.map(this::directed).toJavaArray(Order[]::new));
        return dice.percent(20) ? per(ordered) : ordered;
    }

    private Expression<?> at(Expression<?> value) {
        return value.at(dimensions().map(this::coordinate).toJavaArray(Mapping[]::new));
    }

    private Mapping coordinate(Field dimension) {
        Column<Object> column = dimension.handle();
        if (dice.percent(dimension.values().contains(All.ALL) ? 60 : 3)) {
            return column.toAll();
        } else if (dimension.kind() == Kind.INTEGER && dice.percent(60)) {
            return column.to(column.minus(dice.<Number>pick(1L, -1L, BigDecimal.ONE)));
        } else if (Types.isTemporal(dimension.type()) && dice.percent(60)) {
            return column.to(Scalars.call("add_days", column, Functions.value(-1)));
        }
        return column.to(dice.percent(60) ? Functions.value(dimension.sample(dice)) : cells.of(dimension.kind(), 1));
    }
}
