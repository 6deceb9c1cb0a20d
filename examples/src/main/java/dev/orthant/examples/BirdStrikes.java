package dev.orthant.examples;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Functions.round;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.Keys.top;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Report;
import dev.orthant.io.DataFile;
import dev.orthant.io.View;
import java.nio.file.Path;

/** The Java version of {@code birdstrikes.orthant}: which birds cost the most when aircraft hit them? */
public final class BirdStrikes {
    private BirdStrikes() {}

    public static Report costliest(Path file) {
        Column<String> species = text("species");
        Column<Long> dollars = integer("dollars");
        Column<Long> strikes = integer("strikes");
        Column<Long> cost = integer("cost");

        return DataFile.of(file)
                .query()
                .rename(
                        text("Wildlife Species").as(species),
                        integer("Cost Total $").as(dollars))
                .by(rollup(top(4, species, sum(dollars), "Other")))
                .aggregate(count().as(strikes), sum(dollars).as(cost))
                .derive(
                        percent(strikes, species).as("pct_of_strikes"),
                        percent(cost, species).as("pct_of_cost"))
                .sort(species.isAll(), species.eq("Other"), cost.desc());
    }

    /** Expressions are values, so a plain method serves as a macro. */
    private static Expression<Double> percent(Column<Long> member, Column<?> dimension) {
        return round(member.times(100).dividedBy(member.at(dimension.toAll())), 1);
    }

    /** Run it from the root of the repository. */
    public static void main(String[] arguments) {
        System.out.print(
                View.of(costliest(Path.of("examples/data/birdstrikes.csv")).run()));
    }
}
