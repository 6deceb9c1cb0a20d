package dev.orthant.model;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Location;
import dev.orthant.model.definition.TableDefinition;
import io.vavr.control.Option;

/**
 * A table of a model: a query under a name. A filter in that query holds for every question, and nothing can lift it.
 *
 * <p>It is a handle for its name too, so it stands wherever a script names a table: {@code count(orders)},
 * {@code ignoring(revenue, customers)}.
 */
public final class ModelTable extends Column<Object> {
    private final Query query;
    private final Option<String> roleOf;

    private ModelTable(Column<Object> name, Query query, Option<String> roleOf) {
        super(name);
        this.query = query;
        this.roleOf = roleOf;
    }

    public static ModelTable of(String name, Query rows) {
        return new ModelTable(Columns.column(name), rows, Option.none());
    }

    public static ModelTable of(String name, Cube rows) {
        return of(name, rows.query(name));
    }

    /** A copy under another name, without this table's links, so that one table can be linked to twice. */
    public ModelTable role(String name) {
        return new ModelTable(Handles.like(name, this), query, roleOf.orElse(Option.of(name())));
    }

    /** This table's column, as {@code table.column} is in a script. */
    public <T> Column<T> column(Column<T> column) {
        return Handles.inTable(column, name());
    }

    public <T> Column<T> column(String name) {
        return column(Columns.<T>column(name));
    }

    public Query query() {
        return query;
    }

    @Override
    public ModelTable locatedAt(Location location) {
        return new ModelTable(super.locatedAt(location), query, roleOf);
    }

    TableDefinition definition() {
        return new TableDefinition(Handles.name(this), Internals.API.pipeline(query), roleOf);
    }
}
