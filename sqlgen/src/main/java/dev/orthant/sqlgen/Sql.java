package dev.orthant.sqlgen;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.Report;
import dev.orthant.algebra.binding.ResultOrders;
import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Reorder;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.execution.CheckQuery;
import dev.orthant.sqlgen.execution.DatabaseTable;
import dev.orthant.sqlgen.translation.StatementOutput;
import dev.orthant.sqlgen.translation.StatementOutput.Cut;
import dev.orthant.sqlgen.translation.StatementOutput.SortKey;
import dev.orthant.sqlgen.translation.TableColumn;
import dev.orthant.sqlgen.translation.TableReference;
import dev.orthant.sqlgen.translation.Translation;
import dev.orthant.sqlgen.translation.UnsupportedPushdown;
import dev.orthant.sqlgen.tree.Printer;
import io.vavr.collection.List;
import io.vavr.collection.Map;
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
     * @throws QueryException if the dialect cannot express some step
     */
    public static String of(Query query, Dialect dialect) {
        Query plain = Internals.API.withPlan(
                query, Reorder.removed(Internals.API.pipeline(query).plan()));
        return text(StatementOutput.of(plain, query.schema(), List.empty()), dialect);
    }

    /**
     * The cells sorted and limited.
     *
     * @throws QueryException if the dialect cannot express some step
     */
    public static String of(Report report, Dialect dialect) {
        List<Cut> cuts = List.empty();
        for (ReportClause clause : Internals.API.clauses(report)) {
            List<SortKey> keys = cuts.headOption().map(Cut::keys).getOrElse(List.empty());
            Cut next = clause instanceof ReportClause.Sort sort
                    ? new Cut(sort.keys().map(key -> new SortKey(key.column(), key.descending())), Option.none())
                    : new Cut(keys, Option.of(((ReportClause.Limit) clause).count()));
            // An order without a limit matters only if it is the last.
            cuts = cuts.dropWhile(cut -> cut.limit().isEmpty()).prepend(next);
        }
        Query query = Internals.API.reportQuery(report);
        Plan plan = Internals.API.pipeline(query).plan();
        Map<String, String> places = ResultOrders.placeMembers(plan.heading(), order -> true);
        List<SortKey> ties = plan.heading().dimensionNames().map(name -> new SortKey(name, false));
        List<Cut> placed =
                cuts.reverse().map(cut -> new Cut(withPlaces(cut.keys().appendAll(ties), places), cut.limit()));
        Map<String, String> used = places.filterValues(place ->
                placed.exists(cut -> cut.keys().exists(key -> key.column().equals(place))));
        Query sortable = Internals.API.withPlan(query, ResultOrders.withPlaces(plan, used));
        return text(StatementOutput.of(sortable, report.schema(), placed), dialect);
    }

    /** Puts the place of each column that has a declared order before the column. */
    private static List<SortKey> withPlaces(List<SortKey> keys, Map<String, String> places) {
        return keys.flatMap(key -> places.get(key.column())
                .map(place -> new SortKey(place, key.descending()))
                .toList()
                .append(key));
    }

    private static String text(StatementOutput output, Dialect dialect) {
        HashMap<Source, TableReference> tables = new HashMap<>();
        TableNames.check(output.plan());
        try {
            Translation translation = Translation.toRead(
                    output, dialect, source -> tables.computeIfAbsent(source, each -> stored(each, dialect)));
            List<String> promises = CheckQuery.of(output.plan()).map(CheckQuery::promise);
            List<String> unchecked = promises.appendAll(translation.assumed()).distinct();
            String comment = unchecked
                    .map(Spelling::escaped)
                    .mkString("-- Not checked by this statement:\n--   ", "\n--   ", "\n");
            return (unchecked.isEmpty() ? "" : comment) + Printer.text(translation.statement(), dialect) + ";";
        } catch (UnsupportedPushdown unsupported) {
            throw unsupported.refusal(dialect);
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
        Map<String, TableColumn> loaded = columns.toMap(Attribute::name, each -> TableColumn.loaded(each, dialect));
        return new TableReference(List.of(source.name()), loaded, Option.none(), Option.none());
    }
}
