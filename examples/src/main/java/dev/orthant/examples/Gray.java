package dev.orthant.examples;

import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Named;
import dev.orthant.algebra.Query;
import dev.orthant.io.DataFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;

/** The tables of Gray et al.'s "Data Cube" that are answers to queries. */
public final class Gray {
    private final Column<String> model = text("model");
    private final Column<Long> year = integer("year");
    private final Column<String> color = text("color");
    private final Column<Long> units = integer("units");
    private final Named total = sum(units).as(units);

    private final Query cars;
    private final Query chevy;

    public Gray(Path data) {
        cars = DataFile.of(data.resolve("cars.csv")).query().dimensions(model, year, color);
        chevy = cars.restrict(model.eq("Chevy"));
    }

    /** Each Chevy figure, with its subtotals beside it as further members. */
    public Query table3b() {
        return chevy.derive(
                sum(units).per(model, year).as("by_year"), sum(units).per(model).as("by_model"));
    }

    /** A spreadsheet's pivot table, when shown by {@code View.of(cube).pivot("year", "color")}. */
    public Query table4() {
        return cars.by(rollup(model), rollup(year, color)).aggregate(total);
    }

    /** The Chevy roll-up. Table 3a has the same figures. */
    public Query table5a() {
        return chevy.by(model, rollup(year, color)).aggregate(total);
    }

    /** The cells of the cube that the roll-up does not have. */
    public Query table5b() {
        return chevy.by(model, cube(year, color)).aggregate(total).except(table5a());
    }

    /** A cross tab for each model, when shown by {@code View.of(cube).pivot("year")}. */
    public Query table6() {
        return cars.by(model, cube(color, year)).aggregate(total);
    }

    /** Decorates each nation with its continent, which a total lacks. The data is made up to give the paper's cells. */
    public Query table7() {
        Column<LocalDate> day = date("day");
        Column<String> nation = text("nation");
        Column<Long> temp = integer("temp");
        Column<String> continent = text("continent");
        Cube weather = Cube.builder()
                .members(day, nation, temp)
                .add(LocalDate.of(1995, 1, 25), "USA", 28)
                .add(LocalDate.of(1995, 1, 25), "Australia", 41)
                .add(LocalDate.of(1995, 7, 25), "USA", 37)
                .add(LocalDate.of(1995, 12, 25), "Australia", 48)
                .build();
        Hierarchy place =
                Hierarchy.of("place", nation).then(continent, Map.of("USA", "North America", "Australia", "Oceania"));

        return weather.query()
                .by(cube(day, nation))
                .aggregate(max(temp).as("hottest"))
                .derive(place.level(continent).as(continent));
    }
}
