package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.Map;
import io.vavr.collection.Set;

/**
 * A {@code SELECT} that is still open: its clauses so far, and the SQL for each column of the cube.
 *
 * @param title what to call it if it becomes a named query
 */
record SelectBuilder(Select select, Map<String, SqlColumn> fields, Clause last, String title) {
    /** The last thing that SQL evaluates in the block. Nothing that comes before it can be added. */
    enum Clause {
        WHERE,
        GROUP_BY,
        GROUPING_SETS,
        WINDOW,
        LIMIT
    }

    SqlColumn field(String name) {
        return fields.get(name).getOrElseThrow(() -> new IllegalArgumentException("no field " + name));
    }

    SelectBuilder withFields(Map<String, SqlColumn> others) {
        return new SelectBuilder(select, others, last, title);
    }

    SelectBuilder with(String name, SqlColumn field) {
        return withFields(fields.put(name, field));
    }

    SelectBuilder keep(Set<String> names) {
        return withFields(fields.filterKeys(names::contains));
    }

    SelectBuilder then(Select more, Clause clause, String newTitle) {
        return new SelectBuilder(more, fields, clause, newTitle);
    }

    SelectBuilder titled(String other) {
        return new SelectBuilder(select, fields, last, other);
    }

    String freshName(String hint) {
        return Names.fresh(hint, fields::containsKey);
    }

    /** Whether it reads the rows of one table, perhaps filtered. */
    boolean isOneTable() {
        return last == Clause.WHERE && select.from().size() == 1;
    }

    boolean hasPlainFields() {
        return fields.values().forAll(SqlColumn::isPlain);
    }

    /** Whether it is no more than a table's name. */
    boolean isBare() {
        return isOneTable() && select.where().isEmpty() && hasPlainFields();
    }

    /** Whether it aggregates all its rows into one, which SQL sees only from an aggregate in the select list. */
    boolean isOneGroup() {
        return last == Clause.GROUP_BY && select.groupBy().isEmpty();
    }
}
