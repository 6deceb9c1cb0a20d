package dev.orthant.conformance.generator;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Query;
import io.vavr.collection.List;

/** {@code order}, by a list or by a key. */
record OrderSteps(Site site, Dice dice, Query query) {
    OrderSteps(Site site) {
        this(site, site.dice(), site.query());
    }

    Query order() {
        List<Field> exact = site.scalars().exact();
        Field field = dice.pick(dice.percent(60) ? exact.filter(Field::dimension) : exact);
        if (dice.percent(55)) {
            // Some lists are long enough to be looked up by a join.
            int length = dice.percent(5) ? 0 : dice.percent(15) ? 60 : dice.between(2, 8);
            return query.order(
                    field.handle(),
                    List.fill(
                                    length,
                                    () -> length > 8 && dice.percent(70)
                                            ? Samples.value(dice, field.type(), 100)
                                            : field.sample(dice))
                            .distinct()
                            .asJava());
        }
        Expression<?> key = dice.either(
                () -> new Scalars(dice, List.of(field)).any(1),
                () -> Aggregates.min(dice.pick(exact).handle()),
                Aggregates::count,
                () -> dice.pick(exact).handle());
        return query.orderBy(field.handle(), dice.percent(50) ? key.desc() : key);
    }
}
