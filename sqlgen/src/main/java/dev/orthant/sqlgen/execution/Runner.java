package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.explain.Explanation;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.translation.Gap;
import dev.orthant.sqlgen.translation.Selection;
import dev.orthant.sqlgen.translation.Translation;
import dev.orthant.sqlgen.tree.Statement;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs plans on one database. */
public final class Runner {
    /** The most rows that are fetched to find the value that a statement failed over. */
    private static final long MOST_ROWS_RETRIED = 5_000_000;

    private static final System.Logger LOG = System.getLogger("dev.orthant.sqlgen");

    private final Dialect dialect;
    private final Object home;
    private final @Nullable Duration timeout;
    private final Function<Watch, Database> opener;

    /** @param home equal for the runners that see the same tables */
    public Runner(Dialect dialect, Object home, @Nullable Duration timeout, Function<Watch, Database> opener) {
        this.dialect = dialect;
        this.home = home;
        this.timeout = timeout;
        this.opener = opener;
    }

    public DatabaseTable table(DatabaseTable.Request request) {
        try (Watch watch = new Watch(timeout);
                Database database = opener.apply(watch)) {
            return new DatabaseTable(this, request, database.describe(request));
        }
    }

    private boolean isHere(Source source) {
        return source instanceof DatabaseTable table && table.runner().home.equals(home);
    }

    /** The plan, then each statement, and what runs in memory and why. */
    public String explain(Query query) {
        Explanation plans = new Explanation(Internals.pipeline(query).plan(), hopeful(query));
        try (Watch watch = new Watch(timeout);
                Database database = opener.apply(watch)) {
            return plans.text()
                    + SplitText.of(split(plans.plan(), !database.takesTables(), node -> false, watch), dialect);
        }
    }

    private static Option<Optimizer.Result> hopeful(Query query) {
        return Option.when(
                Internals.optimizes(query),
                () -> Optimizer.optimizeHopefully(Internals.pipeline(query).plan()));
    }

    public Cube run(Query query) {
        Option<Optimizer.Result> hopeful = hopeful(query);
        Plan plan = hopeful.map(Optimizer.Result::plan)
                .getOrElse(Internals.pipeline(query).plan());
        try (Watch watch = new Watch(timeout)) {
            if (hopeful.exists(Optimizer.Result::aggregatesEarly)) {
                try {
                    return Internals.cube(query, attempt(plan, watch, node -> false, Long.MAX_VALUE));
                } catch (ValueFault | StatementTooLarge | DataException fault) {
                    if (fault instanceof DataException && fault.getCause() instanceof SQLException) {
                        // It is about the database, and no other plan would mend that.
                        throw fault;
                    }
                    plan = Internals.plan(query);
                }
            }
            return Internals.cube(query, run(plan, watch));
        }
    }

    private Table run(Plan plan, Watch watch) {
        try {
            return attempt(plan, watch, node -> false, Long.MAX_VALUE);
        } catch (ValueFault fault) {
            // Only the model can say whether that value is a fault, and which step has it.
            return retry(plan, watch, fault, () -> unexplained(fault));
        } catch (StatementTooLarge fault) {
            return retry(plan, watch, fault, () -> tooLarge(fault));
        }
    }

    /** Fetches the rows of the tables, and does the steps that compute values in memory. */
    private Table retry(Plan plan, Watch watch, RuntimeException fault, Supplier<OrthantException> otherwise) {
        LOG.log(System.Logger.Level.DEBUG, "A statement has failed; its steps are computed in memory.", fault);
        try {
            try {
                return attempt(plan, watch, node -> !onlyReads(node), MOST_ROWS_RETRIED);
            } catch (ValueFault inFilter) {
                // Even a comparison can fail, as of decimals that have no common type.
                return attempt(plan, watch, node -> !(node instanceof Scan && onlyReads(node)), MOST_ROWS_RETRIED);
            }
        } catch (ValueFault | StatementTooLarge | Cells.TooMany unknown) {
            throw otherwise.get();
        }
    }

    /** Whether the node fetches or filters the rows of a table, in a way that cannot fail. */
    private boolean onlyReads(Plan node) {
        if (node instanceof Scan scan) {
            return isHere(scan.source()) && !((DatabaseTable) scan.source()).casts();
        }
        Formula condition = node instanceof Filter filter
                ? filter.condition()
                : node instanceof Restrict restrict ? restrict.condition() : Formulas.FALSE;
        return node instanceof Rename
                || (!condition.equals(Formulas.FALSE)
                        && !Formulas.contains(
                                condition,
                                part -> !part.children().isEmpty()
                                        && !part.type().equals(Type.BOOLEAN))
                        && !Formulas.contains(condition, part -> Formulas.isCall(part, Scalar.CAST)));
    }

    private Split split(Plan plan, boolean listed, Predicate<Plan> keptOut, Watch watch) {
        return new Split(
                plan, dialect, new Sources(dialect, this::isHere, listed), keptOut, part -> inMemory(part, watch));
    }

    private Table attempt(Plan plan, Watch watch, Predicate<Plan> keptOut, long mostRows) {
        if (Sources.scans(plan).forAll(keptOut)) {
            return inMemory(plan, watch);
        }
        Plan rest = fetch(plan, watch, keptOut, mostRows, false)
                .getOrElse(() -> fetch(plan, watch, keptOut, mostRows, true).get());
        return inMemory(rest, watch);
    }

    /** The plan with the database's work done; none if it refuses a temporary table. */
    private Option<Plan> fetch(Plan plan, Watch watch, Predicate<Plan> keptOut, long mostRows, boolean listed) {
        try (Database database = opener.apply(watch)) {
            Split split = split(plan, listed || !database.takesTables(), keptOut, watch);
            if (!split.uploads().forAll(database::load)) {
                return Option.none();
            }
            IdentityHashMap<Plan, Table> results = new IdentityHashMap<>();
            for (Split.Piece piece : split.pieces()) {
                for (Tuple2<Probe, Statement> probe : piece.probes()) {
                    probe._1().judge(select(database, probe._1().evidence(), probe._2(), mostRows));
                }
                results.put(piece.selection().plan(), select(database, piece.selection(), piece.statement(), mostRows));
            }
            return Option.of(split.replaced(node -> Option.of(results.get(node))));
        }
    }

    /**
     * Makes the checks of a plan now, and hands its statement over while the cells that it reads are loaded.
     *
     * @throws QueryException if a part of it would have to run in memory
     */
    public <T> T deferred(Selection selection, BiFunction<Database, Statement, T> use) {
        Plan plan = selection.plan();
        try (Watch watch = new Watch(timeout);
                Database database = opener.apply(watch)) {
            Sources sources = new Sources(dialect, this::isHere, !database.takesTables());
            sources.expect(plan);
            Function<Selection, Statement> sql = each -> Translation.of(each, dialect, Translation.Purpose.RUN, sources)
                    .statement();
            Statement statement = sql.apply(selection);
            List<Tuple2<Probe, Statement>> probes =
                    Probe.of(plan).map(probe -> Tuple.of(probe, sql.apply(probe.evidence())));
            sources.uploads(List.of(plan)).forEach(database::load);
            probes.forEach(
                    probe -> probe._1().judge(select(database, probe._1().evidence(), probe._2(), Long.MAX_VALUE)));
            return use.apply(database, statement);
        } catch (Gap gap) {
            throw gap.refusal(dialect);
        } catch (ValueFault fault) {
            throw unexplained(fault);
        } catch (StatementTooLarge fault) {
            throw tooLarge(fault);
        }
    }

    private LimitException tooLarge(StatementTooLarge fault) {
        return new LimitException("This query is too large for " + dialect.name() + ": " + fault.getMessage());
    }

    private DataException unexplained(ValueFault fault) {
        return new DataException(
                dialect.name() + " met an overflow, or a value that it cannot cast or compute with: "
                        + fault.getMessage(),
                fault);
    }

    /** One statement on the database's own tables, with no split and no second try. */
    Table select(Selection selection) {
        Statement statement = Translation.of(
                        selection, dialect, Translation.Purpose.RUN, source -> ((DatabaseTable) source).stored())
                .statement();
        try (Watch watch = new Watch(timeout);
                Database database = opener.apply(watch)) {
            return select(database, selection, statement, Long.MAX_VALUE);
        }
    }

    private Table select(Database database, Selection selection, Statement statement, long mostRows) {
        try {
            Cells cells = new Cells(selection, mostRows);
            database.select(
                    statement, statement.select().limit().isDefined() || ResultSize.isSmall(selection.plan()), cells);
            return cells.table();
        } catch (OutOfMemoryError full) {
            throw new LimitException("Memory ran out while reading the result from " + dialect.name()
                    + ". Filter or aggregate more, or give Java more memory with -Xmx.");
        }
    }

    private static Table inMemory(Plan plan, Watch watch) {
        Workers workers = new Workers(
                java.util.concurrent.ForkJoinPool.commonPool(),
                Runtime.getRuntime().availableProcessors());
        return watch.interruptibly(() -> new Execution(workers).run(plan));
    }
}
