package dev.orthant.model;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.Period;
import dev.orthant.model.definition.FieldDefinition;
import dev.orthant.model.definition.FieldDefinition.Kind;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.List;

/**
 * A named expression of a row, to group or filter by. With several expressions, each is the same field as it stands in
 * another table.
 *
 * <pre>{@code
 * Field<String> category = Field.of("category", products.column("category"), budget.column("category"));
 * Field<LocalDate> date = Field.time("date", orders.column(orderedOn)).also(budget.column(month), MONTH);
 * }</pre>
 *
 * @param <T> the Java type of its values
 */
public final class Field<T> extends Definition<T> {
    private final Kind kind;
    private final io.vavr.collection.List<Tuple2<Expression<? extends T>, Option<Period>>> variants;

    private Field(
            Column<T> handle,
            Captions captions,
            Kind kind,
            io.vavr.collection.List<Tuple2<Expression<? extends T>, Option<Period>>> variants) {
        super(handle, captions);
        this.kind = kind;
        this.variants = variants;
    }

    @SafeVarargs
    public static <T> Field<T> of(String name, Expression<? extends T>... definitions) {
        Field<T> field = empty(Columns.column(name), Kind.FIELD);
        for (Expression<? extends T> definition : definitions) {
            field = field.also(definition);
        }
        return field;
    }

    /** A field of dates or timestamps, which {@link Measures#earlier} and its kin move. */
    @SafeVarargs
    public static <T> Field<T> time(String name, Expression<? extends T>... definitions) {
        Field<T> field = empty(Columns.column(name), Kind.TIME);
        for (Expression<? extends T> definition : definitions) {
            field = field.also(definition);
        }
        return field;
    }

    /** A time that is a column of a table with one row for each day. The table's other columns move with it. */
    public static <T> Field<T> calendar(String name, Expression<T> column) {
        return Field.<T>empty(Columns.column(name), Kind.CALENDAR).also(column);
    }

    /** The field that a table's column is without any declaration. */
    static <T> Field<T> ofColumn(Column<T> column) {
        return new Field<>(
                column, Captions.NONE, Kind.FIELD, io.vavr.collection.List.of(Tuple.of(column, Option.none())));
    }

    private static <T> Field<T> empty(Column<T> handle, Kind kind) {
        return new Field<>(handle, Captions.NONE, kind, io.vavr.collection.List.empty());
    }

    /** The same field, with its expression in one more table. */
    public Field<T> also(Expression<? extends T> definition) {
        return also(definition, Option.none());
    }

    /** The same for a table that knows the time no finer than this period, so that finer questions are refused. */
    public Field<T> also(Expression<? extends T> definition, Period every) {
        return also(definition, Option.of(every));
    }

    private Field<T> also(Expression<? extends T> definition, Option<Period> every) {
        Column<T> defined = Handles.defined(handle, Option.when(kind == Kind.FIELD && variants.isEmpty(), definition));
        return new Field<>(defined, captions, kind, variants.append(Tuple.of(definition, every)));
    }

    public List<Expression<? extends T>> definitions() {
        return variants.<Expression<? extends T>>map(Tuple2::_1).asJava();
    }

    /** Whether it is a time or a calendar. */
    public boolean isTime() {
        return kind != Kind.FIELD;
    }

    /** The name by which {@link Model#field} finds it: its own, or {@code table.column} if it is not declared. */
    public String path() {
        return toString();
    }

    public Field<T> withLabel(String label) {
        return with(handle, captions.withLabel(label));
    }

    public Field<T> withDescription(String description) {
        return with(handle, captions.withDescription(description));
    }

    /** See {@link #format}. */
    public Field<T> withFormat(String pattern) {
        return with(handle, captions.withFormat(pattern));
    }

    @Override
    public Field<T> locatedAt(Location location) {
        return with(handle.locatedAt(location), captions);
    }

    private Field<T> with(Column<T> name, Captions other) {
        return new Field<>(name, other, kind, variants);
    }

    FieldDefinition definition() {
        return new FieldDefinition(
                Handles.name(this),
                kind,
                variants.map(each -> new FieldDefinition.Source(Handles.syntax(each._1()), each._2())));
    }
}
