package dev.orthant.model;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.model.Period.MONTH;
import static dev.orthant.model.Measures.closing;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** A small model of made-up loans. A loan has one fee and any number of copies. */
final class Library {
    static final ModelTable LOANS = table(
            "loans",
            1,
            List.of(integer("loan"), date("lent_on"), text("branch"), integer("fee")),
            1,
            day("2023-01-31"),
            "north",
            10,
            2,
            day("2024-01-15"),
            "north",
            20,
            3,
            day("2024-02-29"),
            "south",
            40);
    static final ModelTable COPIES = table(
            "copies",
            0,
            List.of(integer("loan"), text("book"), integer("fine")),
            1,
            "Emma",
            1,
            2,
            "Emma",
            2,
            2,
            "Dune",
            4,
            2,
            "Ubik",
            8,
            3,
            "Dune",
            16);
    static final ModelTable BOOKS = table(
            "books", 1, List.of(text("book"), text("genre")), "Emma", "novel", "Dune", "future", "Ubik", "future");
    static final ModelTable SHELVES = table(
            "shelves",
            0,
            List.of(text("book"), date("counted_on"), integer("owned")),
            "Emma",
            day("2024-01-30"),
            3,
            "Emma",
            day("2024-01-31"),
            5);
    static final ModelTable QUOTAS = table("quotas", 0, List.of(date("month"), integer("quota")), day("2024-01-01"), 7);

    static final Field<LocalDate> DATE = Field.<LocalDate>time(
                    "date", LOANS.column("lent_on"), SHELVES.column("counted_on"))
            .also(QUOTAS.column("month"), MONTH);
    static final Column<String> GENRE = text("genre");
    static final Column<String> BRANCH = text("branch");
    static final Measure<Long> FINES =
            Measure.of("fines", sum(integer("fine"))).withLabel("Fines").withFormat("#,##0");
    static final Measure<Long> FEES = Measure.of("fees", sum(integer("fee")));
    static final Measure<Long> LENT = Measure.of("lent", count(LOANS));
    static final Measure<Long> OWNED = Measure.of("owned", closing(sum(integer("owned"))));
    static final Measure<Long> QUOTA = Measure.of("quota", sum(integer("quota")));

    static final Model MODEL = linked().tables(QUOTAS)
            .fields(DATE)
            .measures(FINES, FEES, LENT, OWNED, QUOTA)
            .build();

    private Library() {}

    static ModelBuilder linked() {
        return Model.builder("library").link(COPIES, LOANS).link(COPIES, BOOKS).link(SHELVES, BOOKS);
    }

    static LocalDate day(String text) {
        return LocalDate.parse(text);
    }

    /** The first columns are its key. With none, it is raw facts. */
    static ModelTable table(String name, int keys, List<Column<?>> columns, Object... values) {
        CubeBuilder builder =
                Cube.builder().members(columns.subList(keys, columns.size()).toArray(Column<?>[]::new));
        if (keys > 0) {
            builder.dimensions(columns.subList(0, keys).toArray(Column<?>[]::new));
        }
        for (int first = 0; first < values.length; first += columns.size()) {
            builder.add(Arrays.copyOfRange(values, first, first + columns.size()));
        }
        return ModelTable.of(name, builder.build());
    }

    /** Each cell's values, between spaces. */
    static List<String> rows(Query query) {
        return query.run().cells().stream()
                .map(cell ->
                        cell.toString().replaceAll("\\w+ = |[(){},\"]| ->", "").strip())
                .toList();
    }
}
