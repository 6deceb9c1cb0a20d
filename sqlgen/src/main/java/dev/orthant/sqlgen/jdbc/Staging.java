package dev.orthant.sqlgen.jdbc;

import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.NamedQuery;
import dev.orthant.sqlgen.tree.Printer;
import dev.orthant.sqlgen.tree.Select;
import dev.orthant.sqlgen.tree.Statement;
import io.vavr.collection.List;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * For a database that joins only by nested loops, and computes a subquery again for each row: stores each subquery
 * that is joined, and indexes the keys of the temporary tables.
 */
final class Staging {
    private static final AtomicLong TABLES = new AtomicLong();

    private final JdbcSession session;
    private final Dialect dialect;
    private final HashMap<List<String>, List<String>> stored = new HashMap<>();

    Staging(JdbcSession session) {
        this.session = session;
        this.dialect = session.dialect;
    }

    /** The statement over the stored subqueries. */
    Statement staged(Statement statement) throws SQLException {
        List<NamedQuery> kept = List.empty();
        for (NamedQuery definition : statement.with()) {
            kept = kept.append(definition instanceof NamedQuery.Union union ? redirected(union) : definition);
            if (definition instanceof NamedQuery.Union union && statement.joins(union.name())) {
                List<String> columns = union.columns();
                String table = "orthant_part_" + TABLES.incrementAndGet();
                if (!store(table, new Statement(kept, all(List.of(union.name()), columns)))) {
                    return statement;
                }
                stored.put(List.of(union.name()), List.of(table));
                Select copy = all(List.of(table), columns);
                kept = kept.init()
                        .append(new NamedQuery.Union(union.name(), List.of(copy), NamedQuery.Reading.AS_IT_LIKES));
            }
        }
        return new Statement(kept, redirected(statement.select()));
    }

    private static Select all(List<String> table, List<String> columns) {
        return Select.from(table, table.last())
                .withItems(columns.map(name -> new Select.Item(new Expr.Column(table.last(), name), name)));
    }

    private boolean store(String table, Statement query) throws SQLException {
        Printer.Bound bound = Printer.bound(query, dialect);
        String template = Objects.requireNonNull(dialect.spelling(Construct.CREATE_TEMPORARY_FROM));
        String sql = Printer.text(Exprs.form(template, new Expr.Name(table), new Expr.RawSql(bound.sql())), dialect);
        try {
            session.run(new Printer.Bound(sql, bound.parameters()), PreparedStatement::execute);
        } catch (SQLException error) {
            if (JdbcSession.isRefusal(error)) {
                return false;
            }
            throw error;
        }
        session.temporaries.add(table);
        return true;
    }

    private NamedQuery redirected(NamedQuery.Union union) throws SQLException {
        List<Select> parts = List.empty();
        for (Select part : union.parts()) {
            parts = parts.append(redirected(part));
        }
        return new NamedQuery.Union(union.name(), parts, union.reading());
    }

    /** The {@code SELECT} over the stored subqueries. It also indexes the join keys of their tables. */
    private Select redirected(Select select) throws SQLException {
        Select moved = select.withFrom(select.from()
                .map(table -> new Select.From(
                        table.join(), stored.getOrDefault(table.path(), table.path()), table.alias(), table.on())));
        for (Select.From table : moved.from()) {
            List<Expr> operands = table.on().flatMap(Expr::children).distinct();
            List<String> keys = operands.filter(operand -> operand instanceof Expr.Column column
                            && column.table().equals(table.alias()))
                    .map(column -> ((Expr.Column) column).name());
            if (!keys.isEmpty() && session.temporaries.contains(table.path().last())) {
                String index = "CREATE INDEX ON " + dialect.quote(table.path().last())
                        + keys.map(dialect::quote).mkString(" (", ", ", ")");
                session.run(new Printer.Bound(index, List.empty()), PreparedStatement::execute);
            }
        }
        return moved;
    }
}
