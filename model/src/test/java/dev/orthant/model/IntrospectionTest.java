package dev.orthant.model;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Functions.weekday;
import static dev.orthant.model.Library.BOOKS;
import static dev.orthant.model.Library.BRANCH;
import static dev.orthant.model.Library.DATE;
import static dev.orthant.model.Library.FEES;
import static dev.orthant.model.Library.FINES;
import static dev.orthant.model.Library.GENRE;
import static dev.orthant.model.Library.LENT;
import static dev.orthant.model.Library.MODEL;
import static dev.orthant.model.Library.OWNED;
import static dev.orthant.model.Library.QUOTA;
import static dev.orthant.model.Library.rows;
import static dev.orthant.model.Measures.by;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IntrospectionTest {
    @Test
    void listsItsParts() {
        assertThat(MODEL.tables())
                .map(ModelTable::name)
                .containsExactly("copies", "loans", "books", "shelves", "quotas");
        assertThat(MODEL.fields())
                .map(Field::path)
                .startsWith("date", "copies.loan", "copies.book")
                .doesNotContain("copies.row");
        assertThat(MODEL.measure("FINES").label()).contains("Fines");
        assertThat(MODEL.measure("fines").format()).contains("#,##0");
        assertThat(List.of(MODEL.type(FINES), MODEL.type(DATE), MODEL.type(BOOKS.column(GENRE))))
                .containsExactly(Type.INTEGER, Type.DATE, Type.TEXT);
    }

    @Test
    void findsAFieldByAnyOfItsNames() {
        assertThat(Stream.of("date", "genre", "books.genre", "Books.Genre", "book")
                        .map(name -> MODEL.field(name).path()))
                .containsExactly("date", "books.genre", "books.genre", "books.genre", "books.book");
        assertThatThrownBy(() -> MODEL.field("gnere")).hasMessageContaining("Did you mean");
        assertThatThrownBy(() -> MODEL.field("year(date)")).isInstanceOf(QueryException.class);
        assertThatThrownBy(() -> MODEL.measure("fess")).hasMessageContaining("Did you mean `fees`?");
    }

    @Test
    void saysWhyAMeasureCannotBeAskedByAField() {
        assertThat(MODEL.whyNot(FEES, GENRE)).isEmpty();
        assertThat(MODEL.whyNot(OWNED, BRANCH).map(Diagnostic::code)).contains("not-reached");
        assertThat(MODEL.whyNot(QUOTA, weekday(DATE)).map(Diagnostic::code)).contains("too-fine");
        assertThat(MODEL.whyNot(Measure.of("titles", count(BOOKS)), DATE).map(Diagnostic::code))
                .contains("ambiguous-bridge");
        assertThat(MODEL.whyNot(Measure.of("mean", by(avg(OWNED), DATE)), BRANCH))
                .isPresent();
    }

    @Test
    void aFieldIsListedJustIfTheQuestionIsAnswered() {
        for (Measure<?> measure : MODEL.measures()) {
            List<Field<?>> listed = MODEL.fieldsOf(measure);
            for (Field<?> field : MODEL.fields()) {
                Throwable refusal = catchThrowableOfType(
                        QueryException.class, () -> MODEL.by(field.as("key")).aggregate(measure));
                assertThat(listed.contains(field))
                        .as("%s by %s", measure, field)
                        .isEqualTo(refusal == null);
            }
        }
    }

    @Test
    void readsAFiltersTextsAsValues() {
        Function<Expression<Boolean>, String> lent =
                filter -> rows(MODEL.where(filter).by().aggregate(LENT)).get(0);
        assertThat(lent.apply(MODEL.filter("date", List.of("2024-01-15", "2024-02-29"))))
                .isEqualTo("2");
        assertThat(lent.apply(MODEL.filter("fee", List.of("10", "19.6", "40.0"))))
                .isEqualTo("2");
        assertThat(lent.apply(MODEL.filter("branch", List.of("north\" or true or \"", "branch"))))
                .isEqualTo("0");
        assertThat(lent.apply(MODEL.filter("branch", Arrays.asList("south", null))))
                .isEqualTo("1");
        assertThat(lent.apply(MODEL.filter("branch", List.of()))).isEqualTo("0");
        assertThat(lent.apply(MODEL.range("date", "2024-01-15", null))).isEqualTo("2");
        assertThat(lent.apply(MODEL.range("fee", "10.4", "20"))).isEqualTo("1");
        assertThatThrownBy(() -> MODEL.filter("fee", List.of("ten")))
                .hasMessageContaining("`loans.fee`")
                .hasMessageContaining("ten");
    }

    @Test
    void describesItselfForPeople() {
        assertThat(MODEL.describe())
                .contains(
                        "copies -> loans on loan",
                        "quotas.month every month",
                        "label \"Fines\"",
                        "not by date: its table knows date only by the period");
    }
}
