package dev.orthant.conformance.generator;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Unpivoting;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;

/** {@code unpivot}, of members that fit together or are derived for it. */
record UnpivotSteps(Site site, Dice dice, Query query) {
    UnpivotSteps(Site site) {
        this(site, site.dice(), site.query());
    }

    /** Often with a filter on the old dimensions, which the optimizer may move through it. */
    Query unpivot() {
        return dice.percent(30) ? turned().where(new Scalars(dice, site.dimensions()).condition(0)) : turned();
    }

    private Query turned() {
        List<Field> members = site.members().reject(Field::isRough);
        Field first = dice.pick(members);
        Column<Object> member = Columns.column(dice.name("m"));
        if (dice.percent(50)) {
            return derived(first, member);
        }
        List<Field> alike = dice.some(
                members.filter(other -> Types.common(first.type(), other.type()).isPresent()), 2, 4);
        Unpivoting listed = dice.percent(60)
                ? query.unpivot(handles(alike))
                : query.unpivotExcept(handles(site.members().removeAll(alike)));
        return listed.into(Columns.column(dice.name("d")), member);
    }

    /** A range of new members, whose names are numbers. */
    private Query derived(Field like, Column<Object> member) {
        List<String> names =
                dice.several(2, 5, () -> Integer.toString(dice.between(0, 99))).distinct();
        Member[] members = names.<Member>map(
                        name -> site.scalars().of(like.kind(), 1).as(name))
                .toJavaArray(Member[]::new);
        String dimension = dice.name("d");
        return query.derive(members)
                .unpivot(Columns.column(names.head()))
                .through(Columns.column(names.last()))
                .into(dice.percent(60) ? Columns.integer(dimension) : Columns.text(dimension), member);
    }

    private static Column<?>[] handles(List<Field> fields) {
        return fields.map(Field::handle).toJavaList().toArray(Column<?>[]::new);
    }
}
