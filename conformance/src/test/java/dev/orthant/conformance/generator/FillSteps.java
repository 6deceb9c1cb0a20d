package dev.orthant.conformance.generator;

import static dev.orthant.algebra.Functions.value;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.model.Type.Kind;
import dev.orthant.algebra.value.Types;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** {@code fill}. */
record FillSteps(Site site, Dice dice, Query query) {
    FillSteps(Site site) {
        this(site, site.dice(), site.query());
    }

    Query fill() {
        Field field = dice.pick(
                site.dimensions().filter(each -> each.kind() == Kind.INTEGER || Types.isTemporal(each.type())));
        Column<Object> column = field.handle();
        Scalars positions = new Scalars(dice, site.dimensions());
        Member[] given = dice.some(site.members().filter(member -> member.kind() != Kind.NULL), 0, 2)
                .map(member -> (dice.percent(60) ? value(member.sample(dice)) : positions.of(member.kind(), 1))
                        .as(member.name()))
                .toJavaList()
                .toArray(Member[]::new);
        Object from = bound(field);
        Object to = bound(field);
        if (field.kind() == Kind.INTEGER || dice.percent(25)) {
            return query.fillBetween(column, from, to, given);
        }
        Period period = dice.pick(Period.values());
        if (period == Period.DAY || dice.percent(15)) {
            return query.fillBetween(column, from, to, period, given);
        }
        Expression<?> start = Scalars.call(period.name().toLowerCase(Locale.ROOT) + "_start", column);
        Member count = Aggregates.count().as(dice.name("m"));
        return query.merge(column.to(dice.percent(80) ? start : start.cast(Type.TIMESTAMP)))
                .aggregate(count)
                .fillBetween(column, from, to, period);
    }

    private @Nullable Object bound(Field field) {
        Type type = field.kind() == Kind.INTEGER ? Type.INTEGER : dice.pick(Type.DATE, Type.TIMESTAMP);
        return dice.percent(60) ? null : Samples.value(dice, type, 12);
    }
}
