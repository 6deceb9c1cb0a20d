package dev.orthant.sqlgen;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.Report;
import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.execution.CheckQuery;
import dev.orthant.sqlgen.execution.DatabaseTable;
import dev.orthant.sqlgen.translation.StatementOutput;
import dev.orthant.sqlgen.translation.TableColumn;
import dev.orthant.sqlgen.translation.TableReference;
import dev.orthant.sqlgen.translation.Translation;
import dev.orthant.sqlgen.translation.UnsupportedPushdown;
import dev.orthant.sqlgen.tree.Printer;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;

/**
 * A query as one statement, to read or to run in a database's own client.
 *
 * <p>A file, or a cube with a name, is the table of that name; other cubes are written into the statement. A dimension
 * {@code d} that may be ALL is NULL there, and a column {@code d_is_all} after the members is 1. The checks that an
 * engine would make and the statement does not are listed in a comment above it.
 */
public final class Sql {
    private Sql() {}

    /**
     * The cells in no order.
     *
     * @throws QueryException if the dialect cannot say some step
     */
    public static String of(Query query, Dialect dialect) {
        return text(query, query.schema(), List.empty(), dialect);
    }

    /**
     * The cells sorted and limited.
     *
     * @throws QueryException if the dialect cannot say some step
     */
    public static String of(Report report, Dialect dialect) {
        List<StatementOutput.Cut> cuts = List.empty();
        for (ReportClause clause : Internals.clauses(report)) {
            List<StatementOutput.SortKey> keys =
                    cuts.headOption().map(StatementOutput.Cut::keys).getOrElse(List.empty());
            Option<Long> limit = Option.none();
            if (clause instanceof ReportClause.Sort sort) {
                keys = sort.keys().map(key -> new StatementOutput.SortKey(key.column(), key.descending()));
            } else {
                limit = Option.of(((ReportClause.Limit) clause).count());
            }
            // An order without a limit matters only if it is the last.
            cuts = cuts.dropWhile(cut -> cut.limit().isEmpty()).prepend(new StatementOutput.Cut(keys, limit));
        }
        return text(Internals.query(report), report.schema(), cuts.reverse(), dialect);
    }

    private static String text(Query query, Schema shown, List<StatementOutput.Cut> cuts, Dialect dialect) {
        Plan plan = Internals.plan(query);
        List<String> flagged =
                StatementOutput.mayBeAll(Internals.pipeline(query).plan().heading());
        StatementOutput selection = new StatementOutput(plan, List.ofAll(shown.columns()), flagged, cuts);
        HashMap<Source, TableReference> tables = new HashMap<>();
        TableNames.check(plan);
        try {
            Translation translation = Translation.of(
                    selection,
                    dialect,
                    Translation.Purpose.READ,
                    source -> tables.computeIfAbsent(source, each -> stored(each, dialect)));
            List<String> unchecked = CheckQuery.of(plan)
                    .map(CheckQuery::promise)
                    .appendAll(translation.assumed())
                    .distinct();
            String comment = unchecked
                    .map(promise -> "--   " + Spelling.escaped(promise) + "\n")
                    .mkString();
            return (unchecked.isEmpty() ? "" : "-- Not checked by this statement:\n" + comment)
                    + Printer.text(translation.statement(), dialect) + ";";
        } catch (UnsupportedPushdown gap) {
            throw gap.refusal(dialect);
        }
    }

    private static TableReference stored(Source source, Dialect dialect) {
        if (source instanceof DatabaseTable table) {
            return table.stored();
        }
        Heading heading = source.heading();
        if (source instanceof MemorySource cube && TableNames.isWrittenIn(cube)) {
            return TableReference.filled(source.name(), heading.columns(), cube.table(), true, dialect);
        }
        Attribute row = new Attribute(Names.fresh("row", heading.memberNames()::contains), Type.INTEGER);
        List<Attribute> columns = heading.dimensions().equals(List.of(row)) ? heading.members() : heading.columns();
        return new TableReference(
                List.of(source.name()),
                columns.toMap(Attribute::name, column -> TableColumn.loaded(column, dialect)),
                Option.none());
    }
}
