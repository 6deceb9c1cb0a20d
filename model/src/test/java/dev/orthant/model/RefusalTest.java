package dev.orthant.model;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.countDistinct;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Joins.pair;
import static dev.orthant.algebra.model.Period.DAY;
import static dev.orthant.algebra.model.Period.MONTH;
import static dev.orthant.model.Library.BOOKS;
import static dev.orthant.model.Library.BRANCH;
import static dev.orthant.model.Library.DATE;
import static dev.orthant.model.Library.FEES;
import static dev.orthant.model.Library.LOANS;
import static dev.orthant.model.Library.MODEL;
import static dev.orthant.model.Library.OWNED;
import static dev.orthant.model.Library.QUOTA;
import static dev.orthant.model.Library.QUOTAS;
import static dev.orthant.model.Library.day;
import static dev.orthant.model.Library.rows;
import static dev.orthant.model.Measures.earlier;
import static dev.orthant.model.Measures.ignoring;
import static dev.orthant.model.Measures.overall;
import static dev.orthant.model.Measures.rolling;
import static dev.orthant.model.Measures.toDate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.model.OrthantException;
import java.time.LocalDate;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class RefusalTest {
    private static void refused(String code, String words, ThrowingCallable call) {
        OrthantException error = catchThrowableOfType(OrthantException.class, call);
        assertThat(error).hasMessageContaining(words);
        assertThat(error.diagnostics().get(0).code()).isEqualTo(code);
    }

    private static void refusedMeasure(String code, String words, Expression<?> definition) {
        refused(
                code,
                words,
                () -> Library.linked()
                        .tables(QUOTAS)
                        .fields(DATE)
                        .measures(FEES, Measure.of("m", definition))
                        .build());
    }

    @Test
    void aWrongLink() {
        refused(
                "invalid-model",
                "`copies -> loans -> books`, beside `copies -> books`",
                () -> Library.linked()
                        .link(LOANS, BOOKS, pair(BRANCH, text("book")))
                        .build());
        refused(
                "invalid-model",
                "circle",
                () -> Library.linked().link(LOANS, LOANS).build());
        refused(
                "invalid-model",
                "raw facts",
                () -> Library.linked().link(LOANS, QUOTAS).build());
        refused(
                "invalid-model",
                "`loans` has no column of that name",
                () -> Model.builder("m").link(LOANS, BOOKS).build());
        refused(
                "duplicate-name",
                "two tables",
                () -> Library.linked().tables(BOOKS.role("loans")).build());
        refused("invalid-model", "no table", () -> Model.builder("m").build());
    }

    @Test
    void aWrongField() {
        refused(
                "type-mismatch",
                "A time holds dates",
                () -> Library.linked().fields(Field.time("d", BRANCH)).build());
        refused(
                "type-mismatch",
                "is text so far",
                () -> Library.linked()
                        .fields(Field.<Object>of("f", BRANCH, integer("owned")))
                        .build());
        refused(
                "invalid-model",
                "`a` reads `b` reads `a`",
                () -> Library.linked()
                        .fields(Field.of("a", column("b")), Field.of("b", column("a")))
                        .build());
        refused(
                "invalid-model",
                "A calendar is one column",
                () -> Library.linked()
                        .fields(Field.calendar("d", year(date("lent_on"))))
                        .build());
        refused(
                "duplicate-name",
                "twice",
                () -> Library.linked()
                        .fields(Field.of("fees", BRANCH))
                        .measures(FEES)
                        .build());
    }

    @Test
    void aWrongMeasure() {
        refusedMeasure("not-aggregated", "has a value for each row", integer("fine"));
        refusedMeasure(
                "invalid-question",
                "none of those reaches all the others",
                sum(integer("fee").plus(integer("owned"))));
        refusedMeasure("ambiguous-name", "`copies.loan` or `loans.loan`", countDistinct(integer("loan")));
        refusedMeasure("invalid-question", "whose rows", count());
        refusedMeasure("misplaced", "is a measure", sum(FEES));
        refusedMeasure("invalid-model", "defined by itself", column("m"));
        refusedMeasure("too-fine", "a move by 1 day", earlier(sum(integer("quota")), 1, DAY));
        refusedMeasure("invalid-argument", "from 1 to", rolling(FEES, 0, DAY));
        refused(
                "invalid-option",
                "no pattern",
                () -> Library.linked().measures(FEES.withFormat("0.0.0")).build());
        refused(
                "invalid-model",
                "needs a time",
                () -> Library.linked().measures(OWNED).build());
    }

    @Test
    void aChainOfDoublingsIsRefusedBeforeItIsWrittenOut() {
        ModelBuilder builder = Library.linked().measures(Measure.of("m0", count(LOANS)));
        for (int index = 1; index < 60; index++) {
            Column<Long> half = integer("m" + (index - 1));
            builder.measures(Measure.of("m" + index, half.plus(half)));
        }
        refused("query-too-large", "operations", builder::build);
    }

    @Test
    void aWrongQuestion() {
        Question mixed = MODEL.where(year(DATE).eq(2024).or(BRANCH.eq("north")));
        refused(
                "invalid-question",
                "reads another field too",
                () -> mixed.by().aggregate(ignoring(FEES, BRANCH).as("m")));
        refused(
                "invalid-question",
                "reads another field too",
                () -> mixed.by().aggregate(toDate(FEES).as("m")));
        refused(
                "too-fine",
                "known only by the month",
                () -> MODEL.where(DATE.ge(day("2024-01-02"))).by().aggregate(QUOTA));
        refused(
                "type-mismatch",
                "text and integer",
                () -> MODEL.where(column("branch").eq(1))
                        .by()
                        .aggregate(ignoring(FEES, BRANCH).as("m")));
        Model monthly = Model.builder("m")
                .tables(QUOTAS)
                .fields(Field.<LocalDate>time("date").also(date("month"), MONTH))
                .build();
        refused(
                "too-fine",
                "known only by the month",
                () -> monthly.where(date("date").eq(day("2024-01-31"))).facts(QUOTAS));
        assertThat(monthly.where(date("date").eq(day("2024-01-01")))
                        .facts(QUOTAS)
                        .run()
                        .size())
                .isEqualTo(1);
        refused(
                "invalid-question",
                "finer than a day",
                () -> MODEL.by(Functions.hour(DATE)).aggregate(toDate(FEES).as("m")));
        refused(
                "misplaced",
                "only in a model's measures",
                () -> LOANS.query().by().aggregate(overall(count()).as("m")));
        assertThat(rows(MODEL.where(DATE.ge(day("2024-01-01"))).by().aggregate(QUOTA)))
                .containsExactly("7");
    }
}
