package dev.orthant.conformance.models.reference;

import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Definition;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.Blueprint.Link;
import dev.orthant.conformance.models.syntax.Blueprint.Pair;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of a model's tables, each with the rows that its links lead to. */
final class LinkedRows {
    /** Equal rows of raw facts are still different rows, so a row is equal only to itself. */
    static final class Row {
        static final Row ABSENT = new Row("", HashMap.empty(), List.empty());

        final Map<String, Object> values;
        private final Map<String, Row> reached;

        private Row(String table, Map<String, Object> values, List<Row> partners) {
            this.values = values;
            reached = partners.foldLeft(HashMap.of(table, this), (all, partner) -> all.merge(partner.reached));
        }

        Row in(String table) {
            return reached.getOrElse(table, ABSENT);
        }

        @Nullable
        Object get(TableColumn column) {
            return Arithmetic.normal(in(column.table()).values.getOrElse(column.name(), null));
        }
    }

    private final Layout layout;
    private final java.util.Map<String, List<Row>> tables = new java.util.HashMap<>();
    private final java.util.Map<String, Map<Object, Row>> calendars = new java.util.HashMap<>();

    LinkedRows(Layout layout) {
        this.layout = layout;
    }

    List<Row> of(String name) {
        if (!tables.containsKey(name)) {
            Blueprint.Table table = layout.table(name);
            tables.put(
                    name,
                    table.rows()
                            .filter(row -> table.filter().forAll(filter -> Arithmetic.holds(filter, columns(row))))
                            .map(row -> new Row(name, row, layout.links(name).flatMap(link -> partner(row, link)))));
        }
        return tables.get(name);
    }

    private static Function<ModelTerm, Object> columns(Map<String, Object> row) {
        return column ->
                Arithmetic.normal(row.get(((TableColumn) column).name()).get());
    }

    /** Of several rows that pass an inequality, the nearest is taken. */
    private Option<Row> partner(Map<String, Object> row, Link link) {
        List<Row> matches = of(link.target());
        for (Pair pair : link.pairs()) {
            Object left = Arithmetic.evaluate(pair.left(), columns(row));
            Function<Row, Object> right =
                    other -> other.values.get(pair.right()).get();
            matches = pair.comparison() == ScalarOperator.EQUAL
                    ? matches.filter(other -> Objects.equals(left, right.apply(other)))
                    : matches.filter(other -> Arithmetic.isTrue(
                                    Arithmetic.apply(pair.comparison(), List.of(left, right.apply(other)))))
                            .sortBy(Arithmetic.ORDER, right);
        }
        return List.of(ScalarOperator.AT_LEAST, ScalarOperator.GREATER)
                        .contains(link.pairs().last().comparison())
                ? matches.lastOption()
                : matches.headOption();
    }

    /** A column of a calendar, or of a table behind it, on a day. */
    @Nullable
    Object onDay(Blueprint.Field calendar, @Nullable Object day, TableColumn column) {
        TableColumn days = (TableColumn) calendar.definitions().head().term();
        return calendars
                .computeIfAbsent(calendar.name(), name -> of(days.table()).toMap(row -> row.get(days), row -> row))
                .getOrElse(day, Row.ABSENT)
                .get(layout.linking(days.table(), column));
    }

    /** Each day from the first to the last date that the time has in any table, a linking one too. */
    List<LocalDate> days(String time) {
        List<ModelTerm> definitions = layout.field(time).definitions().map(Definition::term);
        List<LocalDate> own = definitions.flatMap(this::dates);
        if (layout.field(time).kind() == Kind.CALENDAR && between(own).size() != own.size()) {
            throw new Undecided("A calendar that lacks a day");
        }
        return between(definitions
                .flatMap(term -> term instanceof TableColumn column ? layout.linked(column) : List.of(term))
                .flatMap(this::dates));
    }

    private List<LocalDate> dates(ModelTerm term) {
        return of(layout.home(term))
                .map(row -> Arithmetic.evaluate(term, column -> row.get((TableColumn) column)))
                .filter(Objects::nonNull)
                .map(Days::of);
    }

    private static List<LocalDate> between(List<LocalDate> dates) {
        return dates.isEmpty()
                ? dates
                : List.ofAll(dates.min().get().datesUntil(dates.max().get().plusDays(1)));
    }
}
