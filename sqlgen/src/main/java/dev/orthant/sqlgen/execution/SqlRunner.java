package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.explain.Explanation;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.translation.StatementOutput;
import dev.orthant.sqlgen.translation.Translation;
import dev.orthant.sqlgen.translation.UnsupportedPushdown;
import dev.orthant.sqlgen.tree.Statement;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs plans on one database. */
public final class SqlRunner {
    /** The most rows that are fetched to find the value that a statement failed over. */
    private static final long MOST_ROWS_RETRIED = 5_000_000;

    private static final System.Logger LOG = System.getLogger("dev.orthant.sqlgen");

    private final Dialect dialect;
    private final Object home;
    private final @Nullable Duration timeout;
    private final Function<QueryWatchdog, Database> opener;

    /** @param home identifies the database: it is equal for runners that see the same tables */
    public SqlRunner(
            Dialect dialect, Object home, @Nullable Duration timeout, Function<QueryWatchdog, Database> opener) {
        this.dialect = dialect;
        this.home = home;
        this.timeout = timeout;
        this.opener = opener;
    }

    /** A table of this database as a cube with these dimensions, or as raw facts if none are given. */
    public Query table(String name, Map<String, Type> types, Optional<? extends Iterable<String>> dimensions) {
        DatabaseTable.Request request = new DatabaseTable.Request(
                name, LinkedHashMap.ofAll(types), Option.ofOptional(dimensions).map(List::ofAll));
        try (QueryWatchdog watchdog = new QueryWatchdog(timeout);
                Database database = opener.apply(watchdog)) {
            return new DatabaseTable(this, request, database.describe(request)).query();
        }
    }

    private boolean isHere(Source source) {
        return source instanceof DatabaseTable table && table.runner().home.equals(home);
    }

    /** The plan, then each statement, and what runs in memory and why. */
    public String explain(Query query) {
        Explanation plans = new Explanation(Internals.API.written(query), hopeful(query));
        try (QueryWatchdog watchdog = new QueryWatchdog(timeout);
                Database database = opener.apply(watchdog)) {
            return plans.text()
                    + SplitText.of(split(plans.plan(), !database.takesTables(), node -> false, watchdog), dialect);
        }
    }

    private static Option<Optimizer.Result> hopeful(Query query) {
        Plan written = Internals.API.written(query);
        return Option.when(Internals.API.optimizes(query), () -> Optimizer.optimizeHopefully(written));
    }

    public Cube run(Query query) {
        Option<Optimizer.Result> hopeful = hopeful(query);
        Plan plan = hopeful.map(Optimizer.Result::plan).getOrElse(Internals.API.written(query));
        try (QueryWatchdog watchdog = new QueryWatchdog(timeout)) {
            if (hopeful.exists(Optimizer.Result::aggregatesEarly)) {
                try {
                    return Internals.API.cube(query, attempt(plan, watchdog, node -> false, Long.MAX_VALUE));
                } catch (ValueException | StatementTooLarge | DataException error) {
                    if (error instanceof DataException && error.getCause() instanceof SQLException) {
                        // The database itself has failed, so another plan would not help.
                        throw error;
                    }
                    plan = Internals.API.plan(query);
                }
            }
            return Internals.API.cube(query, run(plan, watchdog));
        }
    }

    private Table run(Plan plan, QueryWatchdog watchdog) {
        try {
            return attempt(plan, watchdog, node -> false, Long.MAX_VALUE);
        } catch (ValueException error) {
            // Only the memory engine can tell whether that value is an error, and in which step.
            return retry(plan, watchdog, error, () -> unexplained(error));
        } catch (StatementTooLarge error) {
            return retry(plan, watchdog, error, () -> tooLarge(error));
        }
    }

    /** Fetches the rows of the tables, and does the steps that compute values in memory. */
    private Table retry(
            Plan plan, QueryWatchdog watchdog, RuntimeException error, Supplier<OrthantException> otherwise) {
        LOG.log(System.Logger.Level.DEBUG, "A statement has failed; its steps are computed in memory.", error);
        try {
            try {
                return attempt(plan, watchdog, node -> !onlyReads(node), MOST_ROWS_RETRIED);
            } catch (ValueException inFilter) {
                // Even a comparison can fail, as of decimals that have no common type.
                return attempt(plan, watchdog, node -> !(node instanceof Scan && onlyReads(node)), MOST_ROWS_RETRIED);
            }
        } catch (ValueException | StatementTooLarge | ResultCollector.TooMany unknown) {
            throw otherwise.get();
        }
    }

    /** Whether the node fetches or filters the rows of a table, in a way that cannot fail. */
    private boolean onlyReads(Plan node) {
        if (node instanceof Scan scan) {
            return isHere(scan.source()) && !((DatabaseTable) scan.source()).casts();
        }
        return node instanceof Rename
                || (node instanceof Selection filter
                        && !Expressions.contains(filter.condition(), SqlRunner::computesValue));
    }

    private static boolean computesValue(TypedExpression part) {
        return Expressions.isCall(part, Scalar.CAST)
                || (!part.children().isEmpty() && !part.type().equals(Type.BOOLEAN));
    }

    private PlanSplit split(Plan plan, boolean listed, Predicate<Plan> keptOut, QueryWatchdog watchdog) {
        return new PlanSplit(
                plan, new SourceTables(dialect, this::isHere, listed), keptOut, part -> inMemory(part, watchdog));
    }

    private Table attempt(Plan plan, QueryWatchdog watchdog, Predicate<Plan> keptOut, long mostRows) {
        if (Plans.scans(plan).forAll(keptOut)) {
            return inMemory(plan, watchdog);
        }
        Plan rest = fetch(plan, watchdog, keptOut, mostRows, false)
                .getOrElse(() -> fetch(plan, watchdog, keptOut, mostRows, true).get());
        return inMemory(rest, watchdog);
    }

    /** The plan with each piece replaced by its result; none if the database refuses a temporary table. */
    private Option<Plan> fetch(
            Plan plan, QueryWatchdog watchdog, Predicate<Plan> keptOut, long mostRows, boolean listed) {
        try (Database database = opener.apply(watchdog)) {
            PlanSplit split = split(plan, listed || !database.takesTables(), keptOut, watchdog);
            if (!split.uploads().forAll(database::load)) {
                return Option.none();
            }
            IdentityHashMap<Plan, Table> results = new IdentityHashMap<>();
            for (PlanSplit.Piece piece : split.pieces()) {
                check(database, piece.checks(), mostRows);
                results.put(piece.output().plan(), select(database, piece.output(), piece.statement(), mostRows));
            }
            return Option.of(split.replaced(node -> Option.of(results.get(node))));
        }
    }

    private void check(Database database, List<CheckQuery.Translated> checks, long mostRows) {
        for (CheckQuery.Translated check : checks) {
            check.query().judge(select(database, check.query().evidence(), check.statement(), mostRows));
        }
    }

    /**
     * Runs the checks of a plan now, and hands its statement to the caller while its temporary tables exist.
     *
     * @throws QueryException if a part of it would have to run in memory
     */
    public <T> T deferred(StatementOutput output, BiFunction<Database, Statement, T> use) {
        Plan plan = output.plan();
        try (QueryWatchdog watchdog = new QueryWatchdog(timeout);
                Database database = opener.apply(watchdog)) {
            SourceTables sources = new SourceTables(dialect, this::isHere, !database.takesTables());
            sources.expect(plan);
            Statement statement = sources.statement(output);
            List<CheckQuery.Translated> checks = CheckQuery.of(plan).map(sources::check);
            sources.uploads(List.of(plan)).forEach(database::load);
            check(database, checks, Long.MAX_VALUE);
            return use.apply(database, statement);
        } catch (UnsupportedPushdown unsupported) {
            throw unsupported.refusal(dialect);
        } catch (ValueException error) {
            throw unexplained(error);
        } catch (StatementTooLarge error) {
            throw tooLarge(error);
        }
    }

    private OrthantException tooLarge(StatementTooLarge error) {
        return ErrorCode.QUERY_TOO_LARGE.error(
                "This query is too large for " + dialect.name() + ": " + error.getMessage());
    }

    private OrthantException unexplained(ValueException error) {
        String problem = " met an overflow, or a value that it cannot cast or compute with: ";
        return ErrorCode.INVALID_VALUE.error(error, dialect.name() + problem + error.getMessage());
    }

    /** One statement on the database's own tables, with no split and no second try. */
    Table select(StatementOutput output) {
        Statement statement = Translation.toRun(output, dialect, source -> ((DatabaseTable) source).stored());
        try (QueryWatchdog watchdog = new QueryWatchdog(timeout);
                Database database = opener.apply(watchdog)) {
            return select(database, output, statement, Long.MAX_VALUE);
        }
    }

    private Table select(Database database, StatementOutput output, Statement statement, long mostRows) {
        try {
            ResultCollector cells = new ResultCollector(output, mostRows);
            boolean few = statement.select().limit().isDefined() || ResultSize.isSmall(output.plan());
            database.select(statement, few, cells);
            return cells.table();
        } catch (OutOfMemoryError full) {
            throw ErrorCode.OUT_OF_MEMORY.error(
                    "Memory ran out while reading the result from " + dialect.name() + ".",
                    "Filter or aggregate more, or give Java more memory with -Xmx.");
        }
    }

    private static Table inMemory(Plan plan, QueryWatchdog watchdog) {
        return watchdog.interruptibly(() -> new Execution(Workers.allCores()).run(plan));
    }
}
