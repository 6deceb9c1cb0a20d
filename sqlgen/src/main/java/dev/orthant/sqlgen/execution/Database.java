package dev.orthant.sqlgen.execution;

import dev.orthant.sqlgen.translation.TableReference;
import dev.orthant.sqlgen.tree.Statement;

/** A database for the length of one run. Closing it drops what was loaded, and leaves the rest as it was found. */
public interface Database extends AutoCloseable {
    /** Whether cells can go to temporary tables. Otherwise they are written into the statements. */
    boolean takesTables();

    /**
     * Makes a temporary table with the columns of {@link Upload#columns}.
     *
     * @return false if the database refuses to have one
     */
    boolean load(Upload upload);

    /**
     * Runs a query, and hands each row to the sink.
     *
     * @param few whether the rows are likely to be few
     * @throws ValueException if it fails over a value
     * @throws StatementTooLarge if it is refused for its size
     */
    void select(Statement statement, boolean few, ResultCollector sink);

    /** Finds a table. Its columns come in their order, under their own names. */
    TableReference describe(DatabaseTable.Request request);

    @Override
    void close();
}
