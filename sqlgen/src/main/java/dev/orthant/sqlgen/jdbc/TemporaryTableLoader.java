package dev.orthant.sqlgen.jdbc;

import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.execution.QueryWatchdog;
import dev.orthant.sqlgen.execution.Upload;
import dev.orthant.sqlgen.tree.Expr;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fills a temporary table: a column at a time where the database takes arrays, and else in batches of rows. */
record TemporaryTableLoader(JdbcSession session, Dialect dialect, Upload upload, QueryWatchdog watchdog) {
    private static final int ROWS_PER_STATEMENT = 20_000;

    void create() throws SQLException {
        String columns = upload.columns()
                .map(column -> dialect.quote(column.name()) + " " + dialect.columnType(column.type()))
                .mkString(", ");
        session.execute(Construct.CREATE_TEMPORARY, new Expr.Name(upload.name()), new Expr.RawSql(columns));
    }

    /** No statement here is cancelled, since SQLite would then roll the caller's transaction back. */
    void fill() throws SQLException {
        String unnest = dialect.spelling(Construct.UNNEST);
        String values = unnest == null
                ? upload.columns().map(column -> "?").mkString("VALUES (", ", ", ")")
                : upload.columns()
                        .map(column -> unnest.replace("{0}", dialect.typeName(column.type())))
                        .mkString("SELECT ", ", ", "");
        int[] rows = upload.cells().rows();
        try (PreparedStatement insert =
                session.connection.prepareStatement("INSERT INTO " + dialect.quote(upload.name()) + " " + values)) {
            for (int start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
                watchdog.check();
                int[] some = Arrays.copyOfRange(rows, start, start + Math.min(rows.length - start, ROWS_PER_STATEMENT));
                if (unnest == null) {
                    byRows(insert, some);
                } else {
                    byColumns(insert, some);
                }
            }
        }
        session.execute(Construct.ANALYZE, new Expr.Name(upload.name()));
    }

    private void byRows(PreparedStatement insert, int[] rows) throws SQLException {
        for (int row : rows) {
            int index = 1;
            for (Upload.Column column : upload.columns()) {
                JdbcValues.bind(insert, index++, column.values().apply(row), column.type(), dialect);
            }
            insert.addBatch();
        }
        insert.executeBatch();
    }

    private void byColumns(PreparedStatement insert, int[] rows) throws SQLException {
        int index = 1;
        for (Upload.Column column : upload.columns()) {
            @Nullable String[] texts = new String[rows.length];
            for (int row = 0; row < rows.length; row++) {
                Object value = column.values().apply(rows[row]);
                texts[row] = value == null ? null : value instanceof Double ? value.toString() : JdbcValues.text(value);
            }
            insert.setObject(index++, session.connection.createArrayOf("varchar", texts));
        }
        insert.executeUpdate();
    }
}
