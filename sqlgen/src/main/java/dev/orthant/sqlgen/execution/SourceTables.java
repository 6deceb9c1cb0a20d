package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.translation.Aliases;
import dev.orthant.sqlgen.translation.StatementOutput;
import dev.orthant.sqlgen.translation.TableReference;
import dev.orthant.sqlgen.translation.Translation;
import dev.orthant.sqlgen.tree.Statement;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** Where the statements of one run find each source: in its own table, in a temporary one, or in their text. */
final class SourceTables {
    /** Keeps apart the temporary tables of engines that share a connection. */
    private static final AtomicLong RUNS = new AtomicLong();

    private final Dialect dialect;
    private final Predicate<Source> isInDatabase;
    private final boolean listed;
    private final String prefix = "orthant_" + RUNS.incrementAndGet() + "_";
    private final Aliases names = new Aliases();
    private final HashMap<Source, Set<String>> columns = new HashMap<>();
    private final HashMap<Source, TableReference> tables = new HashMap<>();
    private final HashMap<Source, Upload> uploads = new HashMap<>();

    /** @param listed whether cells go into the text of statements */
    SourceTables(Dialect dialect, Predicate<Source> isInDatabase, boolean listed) {
        this.dialect = dialect;
        this.isInDatabase = isInDatabase;
        this.listed = listed;
    }

    /** Notes the columns that a plan reads, since a source is loaded once for all its scans. */
    void expect(Plan plan) {
        Plans.scans(plan)
                .forEach(scan -> columns.merge(scan.source(), scan.columns().toSet(), Set::addAll));
    }

    boolean readsDatabase(Plan plan) {
        return Plans.scans(plan).map(Scan::source).exists(isInDatabase);
    }

    Statement statement(StatementOutput output) {
        return Translation.toRun(output, dialect, this::table);
    }

    CheckQuery.Translated check(CheckQuery query) {
        return new CheckQuery.Translated(query, statement(query.evidence()));
    }

    private TableReference table(Source source) {
        return isInDatabase.test(source)
                ? ((DatabaseTable) source).stored()
                : tables.computeIfAbsent(source, this::local);
    }

    private TableReference local(Source source) {
        Set<String> wanted = Objects.requireNonNull(columns.get(source));
        List<Attribute> read = source.heading().columns().filter(column -> wanted.contains(column.name()));
        Table cells = source.read(read.map(Attribute::name), Expressions.TRUE);
        TableReference table = TableReference.filled(
                names.fresh((listed ? "" : prefix) + source.name()), read, cells, listed, dialect);
        if (!listed) {
            uploads.put(source, Upload.of(table, cells));
        }
        return table;
    }

    /** What must be loaded before the statements for these plans can run. */
    List<Upload> uploads(List<Plan> plans) {
        List<Source> sources = plans.flatMap(Plans::scans).map(Scan::source).distinct();
        return sources.flatMap(source -> Option.of(uploads.get(source)));
    }
}
