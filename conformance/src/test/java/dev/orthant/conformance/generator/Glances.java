package dev.orthant.conformance.generator;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Windows;
import dev.orthant.algebra.model.All;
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
                    Windows.ntile(ranked, dice.pick(1, 2, 3, 7, 100))));
        }
        if ((kind == Kind.INTEGER || kind == Kind.DECIMAL) && dice.percent(35)) {
            return along(
                    dice.percent(50)
                            ? Scalars.call("cumulative", value)
                            : Scalars.call("running_sum", value, Functions.value(dice.between(1, 3))));
        }
        return dice.either(
                () -> at(value),
                () -> at(value),
                () -> along(Windows.previous(value)),
                () -> per(new Summaries(dice, cells).of(kind, 1)),
                () -> per(new Summaries(dice, dice.percent(30) ? cells.with(this::of) : cells).of(kind, 1)));
    }

    Expression<?> rough() {
        return dice.either(
                () -> per(new Summaries(dice, cells).rough()),
                () -> along(Windows.runningAvg(cells.number(1), dice.between(1, 3))),
                () -> along(
                        dice.percent(50)
                                ? Scalars.call("cumulative", cells.of(Kind.DOUBLE, 1))
                                : Scalars.call("running_sum", cells.of(Kind.DOUBLE, 1), Functions.value(2))));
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
        Call<?> ordered =
                call.along(dimensions().map(Field::handle).toJavaList().toArray(Column<?>[]::new));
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
