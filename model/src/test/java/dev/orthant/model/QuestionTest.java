package dev.orthant.model;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Columns.timestamp;
import static dev.orthant.algebra.Functions.hour;
import static dev.orthant.algebra.Functions.month;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.model.Period.DAY;
import static dev.orthant.algebra.model.Period.MONTH;
import static dev.orthant.algebra.model.Period.WEEK;
import static dev.orthant.algebra.model.Period.YEAR;
import static dev.orthant.model.Library.BOOKS;
import static dev.orthant.model.Library.BRANCH;
import static dev.orthant.model.Library.COPIES;
import static dev.orthant.model.Library.DATE;
import static dev.orthant.model.Library.FEES;
import static dev.orthant.model.Library.FINES;
import static dev.orthant.model.Library.GENRE;
import static dev.orthant.model.Library.LENT;
import static dev.orthant.model.Library.LOANS;
import static dev.orthant.model.Library.MODEL;
import static dev.orthant.model.Library.OWNED;
import static dev.orthant.model.Library.QUOTA;
import static dev.orthant.model.Library.QUOTAS;
import static dev.orthant.model.Library.day;
import static dev.orthant.model.Library.rows;
import static dev.orthant.model.Library.table;
import static dev.orthant.model.Measures.by;
import static dev.orthant.model.Measures.closing;
import static dev.orthant.model.Measures.earlier;
import static dev.orthant.model.Measures.ignoring;
import static dev.orthant.model.Measures.overall;
import static dev.orthant.model.Measures.rolling;
import static dev.orthant.model.Measures.toDate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.Named;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a question gives beside its values. The module {@code conformance} holds the values to a reference. */
class QuestionTest {
    private static List<String> codes(Query query) {
        return query.warnings().stream().map(Diagnostic::code).toList();
    }

    @Test
    void aMeasureReadsItsColumnOfTheResult() {
        Cube fees = MODEL.by(rollup(GENRE)).aggregate(FEES).run();
        assertThat(List.of(
                        fees.at("future").require(FEES),
                        fees.at("novel").require(FEES),
                        fees.at(All.ALL).require(FEES)))
                .containsExactly(60L, 30L, 70L);
    }

    @Test
    void aMeasureThatTheModelLacksBringsItsDefinition() {
        assertThat(rows(MODEL.by()
                        .aggregate(
                                Measure.of("fees", max(LOANS.column(integer("fee")))),
                                Measure.of("twice", FEES.times(2)))))
                .containsExactly("40 80");
        Measure<Long> most = Measure.of("fines", max(integer("fine")));
        Field<String> upper = Field.of("branch", Functions.upper(LOANS.column(BRANCH)));
        assertThat(rows(MODEL.by(upper).aggregate(most.plus(FINES).as("both"))))
                .containsExactly("NORTH 23", "SOUTH 32");
        assertThatThrownBy(() -> MODEL.by(Field.time("date", date("lent_on"))).aggregate(FEES))
                .hasMessageContaining("is not the model's");
    }

    @Test
    void threadsShareOneModel() {
        assertThat(IntStream.range(0, 40)
                        .parallel()
                        .mapToObj(unused ->
                                rows(MODEL.by(year(DATE)).aggregate(toDate(FEES).as("so_far"))))
                        .distinct())
                .containsExactly(List.of("2023 10", "2024 70"));
    }

    @Test
    void daysThatLandOnOneAreStillSeparateSnapshots() {
        assertThat(rows(MODEL.by(month(DATE)).aggregate(earlier(OWNED, 1, MONTH).as("before"))))
                .containsExactly("2 5");
    }

    @Test
    void aMovedTimestampKeepsItsTimeOfDay() {
        ModelTable calls = table("calls", 0, List.of(timestamp("at")), LocalDateTime.parse("2024-01-31T08:30:00"));
        Field<LocalDateTime> time = Field.time("time", timestamp("at"));
        Model model = Model.builder("m").tables(calls).fields(time).build();
        Named before = earlier(count(calls), 1, MONTH).as("n");
        assertThat(rows(model.by(hour(time)).aggregate(before))).containsExactly("8 1");
        assertThat(model.by(time)
                        .aggregate(before)
                        .run()
                        .at(LocalDateTime.parse("2024-02-29T08:30:00"))
                        .require(integer("n")))
                .isEqualTo(1);
    }

    @Test
    void drillAsksAgain() {
        Query best =
                MODEL.by(GENRE).aggregate(FEES, overall(FEES).as("all_fees")).top(1, FEES);
        assertThat(rows(best.drill(text("book")))).containsExactly("future Dune 60 70", "future Ubik 20 70");
        assertThat(rows(best.drill(text("book")).drill(BRANCH))).hasSize(3).allMatch(row -> row.startsWith("future"));
        // 2023 has no cell of its own, since its last day has no loan.
        assertThat(rows(MODEL.by(year(DATE))
                        .aggregate(rolling(FEES, 1, DAY).as("m"))
                        .drill(DATE)))
                .contains("2023 @2023-01-31 10");
        assertThatThrownBy(() -> MODEL.facts(LOANS).drill(GENRE)).hasMessageContaining("`facts` stands before it");
    }

    @Test
    void aLaterSumIsWarnedOfJustWhereCellsOverlap() {
        Query cells =
                MODEL.by(year(DATE), GENRE).aggregate(FINES, FEES, toDate(FINES).as("so_far"));
        Column<Long> soFar = integer("so_far");
        assertThat(codes(cells.by().aggregate(sum(FINES)))).isEmpty();
        assertThat(codes(cells.by(GENRE).aggregate(sum(FEES)))).isEmpty();
        assertThat(codes(cells.by(column("year")).aggregate(sum(FEES)))).containsExactly("not-additive");
        assertThat(codes(cells.by(column("year")).aggregate(sum(soFar)))).isEmpty();
        assertThat(codes(cells.by(GENRE).aggregate(sum(soFar)))).containsExactly("not-additive");
    }

    @Test
    void aTimeThatMayBeACalendarIsWarnedOf() {
        Field<LocalDate> time = Field.time("date", date("lent_on"));
        Named before = earlier(FINES, 1, YEAR).as("before");
        Model doubtful = Library.linked().fields(time).measures(FINES).build();
        assertThat(codes(doubtful.by(BRANCH).aggregate(before))).containsExactly("undeclared-calendar");
        assertThat(codes(doubtful.by(GENRE, year(time)).aggregate(before))).isEmpty();
        assertThat(codes(MODEL.by(BRANCH).aggregate(before))).isEmpty();
    }

    @Test
    void weeksThatAreCutInTwoAreWarnedOf() {
        Field<LocalDate> time = Field.<LocalDate>time("date").also(date("month"), WEEK);
        Model weekly =
                Model.builder("m").tables(QUOTAS).fields(time).measures(QUOTA).build();
        assertThat(codes(weekly.by(month(time)).aggregate(QUOTA))).containsExactly("uneven-period");
        assertThat(codes(weekly.by(time).aggregate(earlier(QUOTA, 52, WEEK).as("before"))))
                .isEmpty();
    }

    @Test
    void explainSaysWhatBecameOfEachFilter() {
        String explained = MODEL.where(year(DATE).eq(2024).and(GENRE.eq("novel")))
                .by()
                .aggregate(FEES, ignoring(rolling(FINES, 7, DAY), BOOKS).as("week"))
                .explain();
        assertThat(explained).startsWith("""
                Measures of the model library
                  fees: sum(fee)
                    home loans, bridge copies
                    filter year(date) == 2024: applied to loans
                    filter books.genre == "novel": applied to books, through the bridge
                  week, in fines: sum(fine)
                    home copies, no bridge
                    reads a window of 7 days of date, up to the cell's last day
                    filter year(date) == 2024: chooses the last day, and is replaced by the window
                    filter books.genre == "novel": ignored
                """);
    }

    @Test
    void oneHomeAndOneContextAreOneScanOfJustTheirTables() {
        String script = MODEL.by(rollup(BRANCH))
                .aggregate(FEES, LENT, overall(FEES).as("all_fees"))
                .toScript();
        assertThat(script)
                .containsOnlyOnce("| by ")
                .contains("loans")
                .doesNotContain("copies", "books", "shelves", "quotas");
    }

    @Test
    void aMovedFilterBecomesARangeOfTheTablesOwnDates() {
        String script = MODEL.where(DATE.between(day("2025-02-28"), day("2025-03-30")))
                .by()
                .aggregate(earlier(FEES, 1, YEAR).as("before"))
                .toScript();
        assertThat(script)
                .contains("where lent_on >= @2024-02-28 and lent_on < @2024-03-31")
                .doesNotContain("add_months");
    }

    @Test
    void anAggregateOfAMeasureIsPrintedAsAScriptWritesIt() {
        assertThat(by(avg(FEES).where(FEES.gt(1)), LOANS.column(BRANCH)))
                .hasToString("avg(fees by loans.branch where fees > 1)");
    }

    @Test
    void aDateInARequestIsAWholeDayOfTimestamps() {
        ModelTable calls = table(
                "calls",
                0,
                List.of(timestamp("at")),
                LocalDateTime.parse("2024-01-31T08:30:00"),
                LocalDateTime.parse("2024-02-01T00:00:00"));
        Model model = Model.builder("m").tables(calls).build();
        for (Expression<Boolean> day :
                List.of(model.filter("at", List.of("2024-01-31")), model.range("at", "2024-01-31", "2024-01-31"))) {
            assertThat(rows(model.where(day).by().aggregate(count(calls).as("n"))))
                    .containsExactly("1");
        }
    }

    @Test
    void theColumnThatFindsACalendarsDayIsWarnedOf() {
        ModelTable calls = table("calls", 0, List.of(timestamp("at")), LocalDateTime.parse("2024-01-31T08:30:00"));
        ModelTable days = table("days", 1, List.of(date("day")), day("2024-01-31"));
        Field<LocalDate> time = Field.calendar("date", date("day"));
        Model model = Model.builder("m")
                .link(calls, days, Joins.pair(timestamp("at").cast(Type.DATE), date("day")))
                .fields(time)
                .build();
        Named before = earlier(count(calls), 1, YEAR).as("n");
        assertThat(codes(model.by(year(timestamp("at"))).aggregate(before))).containsExactly("undeclared-calendar");
        assertThat(codes(model.by(year(time)).aggregate(before))).isEmpty();
    }

    @Test
    void aKeyIsNearerThanAColumnOfItsName() {
        Query shares = MODEL.by(year(DATE), month(DATE))
                .aggregate(FEES, FEES.at(column("month").toAll()).as("whole"));
        assertThat(rows(shares)).containsExactly("2023 1 10 10", "2024 1 20 60", "2024 2 40 60");
    }

    @Test
    void aHomesOwnCopiesAreRefusedUnderAWindowToo() {
        ModelTable joined = ModelTable.of("joined", COPIES.query().associate(LOANS.query()));
        Model model = Model.builder("m")
                .tables(joined)
                .fields(Field.time("date", date("lent_on")))
                .build();
        for (Expression<Long> fees : List.of(toDate(sum(integer("fee"))), closing(sum(integer("fee"))))) {
            assertThatThrownBy(() -> model.by().aggregate(fees.as("m"))).hasMessageContaining("more than once");
        }
        assertThat(codes(model.by().aggregate(toDate(avg(integer("fee"))).as("m"))))
                .containsExactly("copied-value");
    }

    @Test
    void aLinkedFieldHasOneOrder() {
        Column<String> book = text("book");
        for (Query ordered : List.of(
                BOOKS.query().order(book, "Ubik", "Emma", "Dune"), BOOKS.query().orderBy(book, book.desc()))) {
            Model model = Model.builder("m")
                    .link(COPIES, ModelTable.of("books", ordered))
                    .measures(FINES)
                    .build();
            assertThat(rows(model.by(book).aggregate(FINES))).containsExactly("Ubik 8", "Emma 3", "Dune 20");
        }
        Model listed = Model.builder("m")
                .link(COPIES, ModelTable.of("books", BOOKS.query().order(book, "Ubik", "Emma", "Dune")))
                .build();
        assertThat(rows(listed.where(book.ge("Emma"))
                        .by(book)
                        .aggregate(count(COPIES).as("n"))))
                .containsExactly("Emma 2", "Dune 2");
    }

    @Test
    void whatStandsInsideOverallMakesNoCell() {
        assertThat(rows(MODEL.where(BRANCH.eq("north"))
                        .by(rollup(GENRE))
                        .aggregate(overall(FEES).as("m"))))
                .containsExactly("ALL 30");
        assertThat(rows(MODEL.by(BRANCH, date("counted_on"))
                        .aggregate(overall(FEES).as("m"))))
                .isEmpty();
    }

    @Test
    void aListOfKeysPassesOverTablesThatAFilterCannotReach() {
        assertThat(rows(MODEL.where(BRANCH.eq("south")).by(year(DATE)).aggregate()))
                .singleElement()
                .asString()
                .startsWith("2024");
    }

    @Test
    void aMoveFromBeforeTheCalendarFindsNothing() {
        assertThat(rows(MODEL.where(year(DATE).eq(2024))
                        .by()
                        .aggregate(earlier(LENT, 9000, YEAR).as("m"))))
                .containsExactly("0");
    }

    @Test
    void aFieldHasItsWidestTypeForEveryMeasure() {
        ModelTable calls = table("calls", 0, List.of(timestamp("at")), LocalDateTime.parse("2024-01-31T08:30:00"));
        Field<Object> time = Field.time("time", date("lent_on"), timestamp("at"));
        Model model = Model.builder("m").tables(LOANS, calls).fields(time).build();
        assertThat(model.by(time).aggregate(FEES).schema().type("time")).isEqualTo(Type.TIMESTAMP);
    }
}
