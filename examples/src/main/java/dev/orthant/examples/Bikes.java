package dev.orthant.examples;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.countDistinct;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Functions.quarter;
import static dev.orthant.algebra.Functions.round;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Joins.pair;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.model.Period.MONTH;
import static dev.orthant.algebra.model.Period.YEAR;
import static dev.orthant.model.Measures.by;
import static dev.orthant.model.Measures.closing;
import static dev.orthant.model.Measures.earlier;
import static dev.orthant.model.Measures.overall;
import static dev.orthant.model.Measures.toDate;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Query;
import dev.orthant.io.DataFile;
import dev.orthant.model.Field;
import dev.orthant.model.Measure;
import dev.orthant.model.Model;
import dev.orthant.model.ModelTable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;

/** The Java version of the scripts in {@code bikes}: a model, and two questions to it. Threads may share one. */
public final class Bikes {
    private final Model model;
    private final Field<LocalDate> date;
    private final Field<Long> year;
    private final Field<String> kind;
    private final Column<String> district;
    private final Column<String> rider;
    private final Measure<BigDecimal> takings;
    private final Measure<Long> insurance;
    private final Measure<Long> riders;
    private final Measure<Long> target;
    private final Measure<Number> growth;
    private final Measure<Long> owned;

    public Bikes(Path folder) {
        ModelTable hires = table(folder, "hires", "hire");
        ModelTable items = table(folder, "items");
        ModelTable bikes = table(folder, "bikes", "bike");
        ModelTable stations = table(folder, "stations", "station");
        ModelTable fleet = table(folder, "fleet");
        ModelTable targets = table(folder, "targets");
        ModelTable origin = stations.role("origin");

        date = Field.time("date", hires.column(date("day")), fleet.column(date("counted_on")))
                .also(targets.column(date("month")), MONTH);
        year = Field.of("year", year(date));
        kind = Field.of("kind", bikes.column(text("kind")), targets.column(text("kind")))
                .withLabel("Kind of bike");
        district = origin.column(text("district"));
        rider = hires.column(text("rider"));

        takings = Measure.of("takings", sum(items.column(decimal("charge"))))
                .withLabel("Takings")
                .withFormat("#,##0.00");
        insurance = Measure.of("insurance", sum(hires.column(integer("insurance"))))
                .withDescription("Paid once for a hire, however many bikes it takes");
        riders = Measure.of("riders", countDistinct(rider));
        target = Measure.of("target", sum(targets.column(integer("target"))));
        growth = Measure.of(
                        "growth",
                        round(takings.dividedBy(earlier(takings, 1, YEAR)).minus(1), 3))
                .withLabel("Growth on last year")
                .withFormat("0.0%");
        owned = Measure.of("owned", closing(sum(fleet.column(integer("owned")))))
                .withDescription("Bikes at the last count");

        model = Model.builder("hiring")
                .tables(hires, items, bikes, stations, fleet, targets)
                .link(items, hires)
                .link(items, bikes)
                .link(fleet, bikes)
                .link(hires, origin, pair(text("taken_from"), text("station")))
                .link(hires, stations.role("destination"), pair(text("returned_to"), text("station")))
                .fields(date, year, kind)
                .measures(takings, insurance, riders, target, growth, owned)
                .build();
    }

    private static ModelTable table(Path folder, String name, String... key) {
        DataFile file = DataFile.of(folder.resolve(name + ".csv"));
        return ModelTable.of(name, (key.length == 0 ? file : file.dimensions(List.of(key))).query());
    }

    public Model model() {
        return model;
    }

    public Query quarters() {
        return model.where(year.eq(2024))
                .by(rollup(quarter(date)))
                .aggregate(takings, target, growth, toDate(takings, YEAR).as("so_far"), riders, owned);
    }

    public Query kinds() {
        return model.where(district.eq("Harbour"))
                .by(rollup(kind))
                .aggregate(
                        takings,
                        round(takings.dividedBy(overall(takings)), 2).as("share"),
                        insurance,
                        round(by(avg(takings), rider), 2).as("per_rider"));
    }
}
