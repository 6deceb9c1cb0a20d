package dev.orthant.sqlgen.jdbc;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.execution.DatabaseTable;
import dev.orthant.sqlgen.jdbc.ColumnTypes.Declaration;
import dev.orthant.sqlgen.translation.TableColumn;
import dev.orthant.sqlgen.translation.TableReference;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Printer;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds a table by its name, and reads its columns. */
record JdbcCatalog(JdbcSession session, Dialect dialect) {
    /** A table or a view as the driver lists it. */
    private record Entry(@Nullable String catalog, @Nullable String schema, String name, String kind) {
        /** Its name with each choice of qualifiers. */
        List<List<String>> paths() {
            List<String> qualifiers =
                    List.of(Option.of(catalog), Option.of(schema)).flatMap(part -> part);
            return qualifiers.orElse(List.of("main")).combinations().map(some -> some.append(name));
        }
    }

    TableReference describe(DatabaseTable.Request request) throws SQLException {
        String wanted = request.name();
        List<Entry> entries = entries(wanted.substring(wanted.lastIndexOf('.') + 1));
        if (!entries.flatMap(Entry::paths).exists(path -> path.mkString(".").equals(wanted))) {
            entries = entries("%");
        }
        List<List<String>> paths = entries.flatMap(Entry::paths).distinct();
        List<String> written = paths.map(path -> path.mkString("."));
        List<Entry> own = entries.filter(
                entry -> !entry.kind().contains("SYSTEM") && !"INFORMATION_SCHEMA".equalsIgnoreCase(entry.schema()));
        List<String> known = own.map(entry -> wanted.contains(".")
                ? entry.paths().get(entry.paths().size() > 2 ? 2 : 1).mkString(".")
                : entry.name());
        String found = Names.match(wanted, written).orElseThrow(() -> Names.unknown("table", wanted, known));
        List<String> path = paths.get(written.indexOf(found));
        List<Entry> named = entries.filter(entry -> entry.paths().contains(path));
        List<Entry> candidates = path.size() == 1 && named.size() > 1 ? nearest(named) : named;
        // The database decides which of several tables a bare name means, so a column must be NOT NULL in all of them.
        Set<String> required = required(candidates.head());
        for (Entry other : candidates.tail()) {
            // For a temporary table MariaDB lists the columns of the one that it hides.
            required = other.kind().contains("TEMP") ? HashSet.empty() : required.intersect(required(other));
        }
        Map<String, TableColumn> columns =
                columns(request, path.map(dialect::quote).mkString("."), required, indexed(candidates.head()));
        return new TableReference(path, columns, Option.none(), rows(candidates.head()));
    }

    /** A table of the current schema hides those of the others, but not a temporary one. */
    private List<Entry> nearest(List<Entry> tables) throws SQLException {
        String catalog = session.connection.getCatalog();
        String schema = session.connection.getSchema();
        List<Entry> current = tables.filter(
                        table -> table.catalog() == null || table.catalog().equals(catalog))
                .filter(table -> table.schema() == null || table.schema().equals(schema));
        List<Entry> temporary = tables.filter(table -> table.kind().contains("TEMP"));
        return current.isEmpty() ? tables : current.appendAll(temporary);
    }

    private Option<Long> rows(Entry table) throws SQLException {
        String template = dialect.spelling(Construct.ROW_ESTIMATE);
        if (template == null) {
            return Option.none();
        }
        Expr schema = new Expr.Value(table.schema() != null ? table.schema() : table.catalog(), Type.TEXT);
        Expr query = Exprs.form(template, schema, new Expr.Value(table.name(), Type.TEXT));
        // A view, or a table that was never analyzed, has none.
        return session.query(Printer.text(query, dialect), rows -> Option.of(rows.next() ? rows.getLong(1) : 0))
                .filter(count -> count > 0);
    }

    private List<Entry> entries(String pattern) throws SQLException {
        List<Entry> entries = List.empty();
        try (ResultSet tables = session.connection.getMetaData().getTables(null, null, pattern(pattern), null)) {
            while (tables.next()) {
                String kind = String.valueOf(tables.getString("TABLE_TYPE"));
                if (kind.contains("TABLE") || kind.contains("VIEW") || kind.contains("TEMPORARY")) {
                    String catalog = tables.getString("TABLE_CAT");
                    String schema = tables.getString("TABLE_SCHEM");
                    entries = entries.prepend(new Entry(catalog, schema, tables.getString("TABLE_NAME"), kind));
                }
            }
        }
        return entries.reverse();
    }

    /** It may match more than the name. Drivers differ in how they escape, so nothing is escaped. */
    private static String pattern(String name) {
        return name.replaceAll("[\\\\'\"]", "_");
    }

    /** The columns that cannot be null. A view may claim that of a column that an outer join has made nullable. */
    private Set<String> required(Entry table) throws SQLException {
        Set<String> names = HashSet.empty();
        if (table.kind().contains("VIEW") || table.kind().contains("FOREIGN")) {
            return names;
        }
        try (ResultSet columns =
                session.connection.getMetaData().getColumns(table.catalog(), null, pattern(table.name()), "%")) {
            while (columns.next()) {
                if (table.name().equals(columns.getString("TABLE_NAME"))
                        && Objects.equals(table.schema(), columns.getString("TABLE_SCHEM"))
                        && "NO".equals(columns.getString("IS_NULLABLE"))) {
                    names = names.add(columns.getString("COLUMN_NAME"));
                }
            }
        } catch (SQLException error) {
            // SQLite's driver cannot list more than 500 columns. To take them as nullable is always right.
            if (!dialect.isAboutSize(error)) {
                throw error;
            }
        }
        return names;
    }

    /** The columns that an index starts with, where a join depends on that. */
    private Predicate<String> indexed(Entry table) throws SQLException {
        if (dialect.has(Feature.HASH_JOINS) || dialect.has(Feature.AUTOMATIC_INDEXES)) {
            return name -> true;
        }
        Set<String> names = HashSet.empty();
        try (ResultSet parts = session.connection
                .getMetaData()
                .getIndexInfo(table.catalog(), table.schema(), table.name(), false, true)) {
            while (parts.next()) {
                if (parts.getInt("ORDINAL_POSITION") == 1) {
                    names = names.add(String.valueOf(parts.getString("COLUMN_NAME")));
                }
            }
        }
        return names::contains;
    }

    private Map<String, TableColumn> columns(
            DatabaseTable.Request request, String table, Set<String> required, Predicate<String> indexed)
            throws SQLException {
        List<Declaration> declarations = session.query("SELECT * FROM " + table + " WHERE 1 = 0", rows -> {
            ResultSetMetaData columns = rows.getMetaData();
            List<Declaration> all = List.empty();
            for (int index = columns.getColumnCount(); index > 0; index--) {
                String label = columns.getColumnLabel(index);
                String typeName =
                        String.valueOf(columns.getColumnTypeName(index)).toUpperCase(Locale.ROOT);
                int type = columns.getColumnType(index);
                all = all.prepend(
                        new Declaration(label, typeName, type, columns.getPrecision(index), columns.getScale(index)));
            }
            return all;
        });
        List<String> names = declarations.map(Declaration::name);
        ColumnTypes types = new ColumnTypes(session, dialect, request.name(), table);
        Map<String, TableColumn> columns = LinkedHashMap.empty();
        for (Declaration declaration : declarations) {
            String name = declaration.name();
            ColumnTypes.Typing typing = types.of(declaration, request.declared(name, names));
            boolean nullable = !required.contains(name);
            columns =
                    columns.put(name, TableColumn.of(name, typing.type(), typing.form(), nullable, indexed.test(name)));
        }
        return columns;
    }
}
