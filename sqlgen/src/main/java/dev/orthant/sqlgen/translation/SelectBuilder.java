package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.OrderKey;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * A query block: a {@code SELECT} that can still take more clauses. Its fields are the SQL for each column of the cube.
 *
 * @param title what to call it if it becomes a named query
 */
record SelectBuilder(Select select, Map<String, SqlColumn> fields, Clause last, String title) {
    /** The block's last clause in SQL's order of evaluation. No earlier clause can be added. */
    enum Clause {
        WHERE,
        GROUP_BY,
        GROUPING_SETS,
        WINDOW,
        LIMIT
    }

    /** The rows of a {@code FROM} clause, with no fields yet. */
    static SelectBuilder of(Select select, String title) {
        return new SelectBuilder(select, LinkedHashMap.empty(), Clause.WHERE, title);
    }

    SqlColumn field(String name) {
        return fields.get(name).getOrElseThrow(() -> new IllegalArgumentException("no field " + name));
    }

    TypedSql value(String name) {
        return field(name).value();
    }

    /** The expressions to group or partition by for these fields. */
    List<Expr> keys(List<String> names) {
        return names.flatMap(name -> field(name).keys());
    }

    TypedExpression reference(String name) {
        return new TypedExpression.Reference(name, value(name).type());
    }

    TypedExpression coordinate(String name) {
        return new TypedExpression.Coordinate(name, value(name).type());
    }

    SelectBuilder withFields(Map<String, SqlColumn> others) {
        return new SelectBuilder(select, others, last, title);
    }

    SelectBuilder with(String name, SqlColumn field) {
        return withFields(fields.put(name, field));
    }

    SelectBuilder with(String name, TypedSql value) {
        return with(name, SqlColumn.of(value));
    }

    /** The block with ALL in these fields. */
    SelectBuilder withAll(List<String> names) {
        Function<String, SqlColumn> all = name -> SqlColumn.all(value(name).type());
        return names.foldLeft(this, (block, name) -> block.with(name, all.apply(name)));
    }

    SelectBuilder where(List<Expr> conditions) {
        return then(select.where(conditions), last, title);
    }

    SelectBuilder limited(List<OrderKey> order, Option<Long> count, String newTitle) {
        return then(select.orderBy(order, count), Clause.LIMIT, newTitle);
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

    /** A name for each of these items, which no field and no other item has. */
    <T> Map<T, String> freshNames(List<T> items, Function<T, String> hint) {
        return items.foldLeft(LinkedHashMap.empty(), (names, item) -> {
            String name = Names.fresh(hint.apply(item), each -> fields.containsKey(each) || names.containsValue(each));
            return names.put(item, name);
        });
    }

    /** Whether it reads the rows of one table, perhaps filtered. */
    boolean isOneTable() {
        return last == Clause.WHERE && select.from().size() == 1;
    }

    /** Whether it is no more than a table's name. */
    boolean isBare() {
        return isOneTable() && select.where().isEmpty() && fields.values().forAll(SqlColumn::isPlain);
    }

    /** Whether it aggregates all its rows into one, which SQL sees only from an aggregate in the select list. */
    boolean isOneGroup() {
        return last == Clause.GROUP_BY && select.groupBy().isEmpty();
    }
}
