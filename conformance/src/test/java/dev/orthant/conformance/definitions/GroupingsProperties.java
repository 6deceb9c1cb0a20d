package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Functions.call;
import static dev.orthant.algebra.Functions.length;
import static dev.orthant.algebra.Functions.upper;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.conformance.definitions.Equality.assertDefined;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Ranking;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.Top;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** {@code by}, its totals, {@code drill} and {@code fill} equal their definitions. */
class GroupingsProperties extends SmallCubes {
    @Property(seed = "11")
    void byAndItsTotals(@ForAll("facts") Query facts) {
        Key name = upper(K).as("name");
        Key odd = X.remainder(2).as("odd");
        assertDefined(facts.by(name, odd).aggregate(MEMBERS), Merge.class, Groupings.by(facts, KEYS, MEMBERS));
        assertDefined(
                facts.by().aggregate(MEMBERS), Merge.class, Groupings.grandTotal(facts, HashSet.of("cells"), MEMBERS));
        assertDefined(
                facts.by(name, Keys.rollup(odd)).aggregate(MEMBERS),
                Merge.class,
                Groupings.totals(facts, KEYS, List.of(KEYS.keySet(), HashSet.of("name")), MEMBERS));
        if (facts.run().size() > 0) {
            assertDefined(
                    facts.by(Keys.cube(name, odd)).aggregate(MEMBERS),
                    Merge.class,
                    Groupings.totals(
                            facts, KEYS, KEYS.keySet().toList().combinations().map(List::toSet), MEMBERS));
        }
    }

    @Property(seed = "12")
    void drill(@ForAll("facts") Query facts) {
        Expression<Boolean> many = Columns.integer("cells").gt(2);
        Query left = CellByCell.where(Groupings.by(facts, KEYS.remove("odd"), MEMBERS), many);
        assertDefined(
                facts.by(upper(K).as("name"))
                        .aggregate(MEMBERS)
                        .where(many)
                        .drill(X.remainder(2).as("odd")),
                Join.class,
                Groupings.drill(facts, left, KEYS, MEMBERS));
    }

    @Property(seed = "13")
    void topAndOther(@ForAll("facts") Query facts, @ForAll @IntRange(max = 3) int count) {
        assertDefined(
                facts.by(Keys.top(count, K, sum(X), "Other").as("name")).aggregate(MEMBERS),
                Top.class,
                Groupings.topAndOther(facts, "name", count, K, sum(X), value(0), "Other", MEMBERS));
        assertDefined(
                facts.by(Keys.top(count, K, Ranking.ranking(sum(X)).per(N.gt(2)), "Other")
                                .as("name"))
                        .aggregate(MEMBERS),
                Top.class,
                Groupings.topAndOther(facts, "name", count, K, sum(X), N.gt(2), "Other", MEMBERS));
    }

    @Property(seed = "14")
    void fill(
            @ForAll("cubes") Query cube,
            @ForAll boolean hasFrom,
            @ForAll boolean hasTo,
            @ForAll @IntRange(max = 10) int from) {
        int to = from + 2;
        Map<String, Expression<?>> members =
                LinkedHashMap.of("x", value(0), "y", value(null).cast(Type.decimal(9, 2)));
        assertDefined(
                cube.fillBetween(N, hasFrom ? from : null, hasTo ? to : null, value(0).as(X)),
                Series.class,
                Groupings.fill(
                        cube,
                        "n",
                        members,
                        hasFrom ? value(from) : min(N),
                        hasTo ? value(to) : max(N),
                        Columns.integer("greatest").minus(Columns.integer("least")),
                        Columns.integer("least").plus(Columns.integer("steps"))));
    }

    @Property(seed = "15")
    void fillByPeriod(@ForAll("plain") Query cube, @ForAll Period period) {
        String function = period == Period.DAY || period == Period.WEEK ? "add_days" : "add_months";
        int length = period == Period.WEEK ? 7 : period == Period.QUARTER ? 3 : period == Period.YEAR ? 12 : 1;
        BinaryOperator<Expression<?>> step =
                (start, steps) -> call(function, Arrays.asList(start, steps.times(length)));
        // A Monday that starts a year.
        Query dated = cube.merge(
                        N.to(step.apply(value(LocalDate.of(2024, 1, 1)), N)).as("day"))
                .aggregate(max(X).as(X));
        assertDefined(
                dated.fill(Columns.date("day"), period, length(K).as(X)),
                Series.class,
                Groupings.fill(
                        dated,
                        "day",
                        HashMap.of("x", length(K)),
                        min(Columns.date("day")),
                        max(Columns.date("day")),
                        value(20),
                        step.apply(Columns.date("least"), Columns.integer("steps"))));
    }
}
