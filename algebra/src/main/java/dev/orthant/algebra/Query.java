package dev.orthant.algebra;

import dev.orthant.algebra.binding.ApiAccess;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.ResultOrders;
import dev.orthant.algebra.binding.SyntaxAccess;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.explain.Derivations;
import dev.orthant.algebra.explain.ScriptWriter;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A cube that is yet to be computed. Each step gives a new query and is checked at once, so a wrong name or type is a
 * {@link QueryException} from the line that has it. Nothing runs before {@link #run}.
 *
 * <pre>{@code
 * Cube totals = Cube.of(sales).query()
 *         .where(year(date).eq(1995))
 *         .by(rollup(category, product))
 *         .aggregate(sum(amount).as(total))
 *         .run();
 * }</pre>
 */
public final class Query {
    static {
        ApiAccess.IMPLEMENTATION.set(new PackageAccess());
        SyntaxAccess.IMPLEMENTATION.set(new ArgumentAccess());
    }

    final Pipeline pipeline;

    /** False in the copy that {@link Engine#unoptimized} hands on. */
    final boolean optimizes;

    /** Made on first use. Two threads at worst make it twice. */
    private volatile @Nullable Plan written;

    Query(Pipeline pipeline) {
        this(pipeline, true);
    }

    private Query(Pipeline pipeline, boolean optimizes) {
        this.pipeline = pipeline;
        this.optimizes = optimizes;
    }

    private Query(Query same, boolean optimizes, Plan written) {
        this(same.pipeline, optimizes);
        this.written = written;
    }

    Query unoptimized() {
        return new Query(this, false, written());
    }

    /** The same query, computed by another plan. */
    Query withPlan(Plan plan) {
        return new Query(this, optimizes, plan);
    }

    /** The cube of this query, given the cells of its plan. */
    Cube result(Table cells, Scheduler scheduler) {
        return Cube.result(pipeline, cells, scheduler);
    }

    /** The plan that an engine runs, before it is optimized. */
    Plan written() {
        Plan known = written;
        if (known == null) {
            known = ResultOrders.runnable(pipeline.plan());
            written = known;
        }
        return known;
    }

    /** The plan that an engine runs. */
    Plan plan() {
        return optimizes ? Optimizer.optimize(written()).plan() : written();
    }

    private Query then(Step step) {
        return new Query(Binder.append(pipeline, step), optimizes);
    }

    public Schema schema() {
        return pipeline.plan().heading().schema();
    }

    /** Makes a cube of raw facts, with the other columns as members. Two rows at one position are an error. */
    public Query dimensions(Column<?>... dimensions) {
        return then(new Step.Dimensions(Arguments.each(dimensions, Column::asName)));
    }

    /** Appends a dimension's value to each element, as in {@code push(color.as("paint"))}. The dimension stays. */
    public Query push(Named dimension) {
        return then(new Step.Push(Arguments.source(dimension, "push"), dimension.name));
    }

    /** Moves a member out of the elements, to become the last dimension. */
    public Query pull(Member member) {
        return then(new Step.Pull(
                Arguments.source(member, "pull"), Arguments.assignment(member).name()));
    }

    /** Removes a dimension. It is an error, when the query runs, if that has more than one value. */
    public Query destroy(Column<?> dimension) {
        return then(new Step.Destroy(dimension.asName()));
    }

    /** Keeps the values of one dimension that satisfy a condition. Aggregates in it see each value once. */
    public Query restrict(Expression<Boolean> condition) {
        return then(new Step.Restrict(condition.unresolved));
    }

    /** Keeps the values of a dimension that a Java predicate accepts, and never null or ALL. */
    public <T> Query restrict(Column<T> dimension, Predicate<? super T> predicate) {
        return restrict(dimension.map(Columns.bool("predicate"), predicate::test));
    }

    /** Keeps the values that a Java function picks from the whole domain, which it gets sorted, without null and ALL. */
    public <T> Query restrictDomain(Column<T> dimension, Function<List<T>, ? extends Collection<? extends T>> choice) {
        return then(new Step.RestrictDomain(dimension.asName(), new DomainChoice<>(choice)));
    }

    /** Keeps the greatest values of a dimension, and never null or ALL. */
    public Query restrictToTop(Column<?> dimension, long count) {
        return then(new Step.RestrictToExtreme(dimension.asName(), count, Step.End.TOP));
    }

    public Query restrictToBottom(Column<?> dimension, long count) {
        return then(new Step.RestrictToExtreme(dimension.asName(), count, Step.End.BOTTOM));
    }

    /** Keeps the first values of a dimension in its {@link #order}, and never null or ALL. */
    public Query restrictToFirst(Column<?> dimension, long count) {
        return then(new Step.RestrictToExtreme(dimension.asName(), count, Step.End.FIRST));
    }

    public Query restrictToLast(Column<?> dimension, long count) {
        return then(new Step.RestrictToExtreme(dimension.asName(), count, Step.End.LAST));
    }

    /** Maps dimensions, as in {@code merge(date.to(year(date)), supplier.toAll())}. The others stay. */
    public Grouping merge(Mapping... mappings) {
        io.vavr.collection.List<Step.Mapping> written = Arguments.each(mappings, Mapping::inMerge);
        return new Grouping(elements -> then(new Step.Merge(written, elements)));
    }

    /** Joins on the given pairs, or else on the dimensions of one name. See {@link Joins}. */
    public Query join(Query other, JoinClause... clauses) {
        return then(Arguments.binary(Step.BinaryOperation.JOIN, other, clauses));
    }

    public Query leftJoin(Query other, JoinClause... clauses) {
        return then(Arguments.binary(Step.BinaryOperation.LEFT_JOIN, other, clauses));
    }

    public Query fullJoin(Query other, JoinClause... clauses) {
        return then(Arguments.binary(Step.BinaryOperation.FULL_JOIN, other, clauses));
    }

    public Query crossJoin(Query other, JoinClause... clauses) {
        return then(Arguments.binary(Step.BinaryOperation.CROSS_JOIN, other, clauses));
    }

    /** Projects and rolls up: the result has exactly these dimensions. See {@link Keys} for totals. */
    public Grouping by(Key... keys) {
        io.vavr.collection.List<KeyClause> written = Arguments.each(keys, Arguments::key);
        return new Grouping(elements -> then(new Step.By(written, elements)));
    }

    /** Repeats the nearest {@link #by} with these keys added, for the cells that later filters have kept. */
    public Query drill(Key... keys) {
        return then(new Step.Drill(Arguments.each(keys, Arguments::key)));
    }

    /** Keeps the cells that satisfy a condition on any columns. */
    public Query where(Expression<Boolean> condition) {
        return then(new Step.Where(condition.unresolved));
    }

    /** Adds members, or replaces them in place. Later ones see earlier ones. */
    public Query derive(Member... members) {
        return then(new Step.Derive(Arguments.assignments(members)));
    }

    /** Keeps only these members. The dimensions stay. */
    public Query select(Member... members) {
        return then(new Step.Select(Arguments.assignments(members)));
    }

    /** Renames columns all at once, as in {@code rename(model.as("make"))}. */
    public Query rename(Named... columns) {
        return then(new Step.Rename(
                Arguments.each(columns, column -> new Step.Renaming(Arguments.source(column, "rename"), column.name))));
    }

    /** Keeps the cells with the greatest score in each granularity. */
    public Query top(long count, Expression<?> score) {
        return top(count, Ranking.ranking(score));
    }

    public Query top(long count, Ranking ranking) {
        return then(ranking.step(count, true));
    }

    /** Keeps the cells with the least score in each granularity. */
    public Query bottom(long count, Expression<?> score) {
        return bottom(count, Ranking.ranking(score));
    }

    public Query bottom(long count, Ranking ranking) {
        return then(ranking.step(count, false));
    }

    /** The star join: this cube keeps its dimensions, and each dimension of the other is matched with a value of the cell. */
    public Query associate(Query other, JoinClause... clauses) {
        return then(Arguments.binary(Step.BinaryOperation.ASSOCIATE, other, clauses));
    }

    public Query leftAssociate(Query other, JoinClause... clauses) {
        return then(Arguments.binary(Step.BinaryOperation.LEFT_ASSOCIATE, other, clauses));
    }

    /** The cells of both. Where both have one, this cube's element wins. Raw facts are appended. */
    public Query union(Query other) {
        return then(Arguments.binary(Step.BinaryOperation.UNION, other));
    }

    /** The positions of both, with {@link Joins#members} or {@link Joins#combining} for the elements. */
    public Query union(Query other, JoinClause elements) {
        return then(Arguments.setOperation(Step.BinaryOperation.UNION, other, elements));
    }

    /** This cube's cells at the positions that the other has too. */
    public Query intersect(Query other) {
        return then(Arguments.binary(Step.BinaryOperation.INTERSECT, other));
    }

    public Query intersect(Query other, JoinClause elements) {
        return then(Arguments.setOperation(Step.BinaryOperation.INTERSECT, other, elements));
    }

    /** Drops a cell where the other cube has an equal element. */
    public Query except(Query other) {
        return then(Arguments.binary(Step.BinaryOperation.EXCEPT, other));
    }

    /** Drops a cell where the other cube has any element. */
    public Query exceptPositions(Query other) {
        return then(Arguments.binary(Step.BinaryOperation.EXCEPT_POSITIONS, other));
    }

    /**
     * Adds the missing cells between the least and the greatest integer or day of a dimension, for each combination of
     * the others. Their members are null unless given.
     */
    public Query fill(Column<?> dimension, Member... members) {
        return fillBetween(dimension, null, null, members);
    }

    /** Fills by a period. A date that does not start one is an error. */
    public Query fill(Column<?> dimension, Period every, Member... members) {
        return fillBetween(dimension, null, null, every, members);
    }

    /** Fills between two constants, of which either may be null to leave it to the data. Cells outside them stay. */
    public Query fillBetween(Column<?> dimension, @Nullable Object from, @Nullable Object to, Member... members) {
        return then(Arguments.fill(dimension, Option.none(), from, to, members));
    }

    public Query fillBetween(
            Column<?> dimension, @Nullable Object from, @Nullable Object to, Period every, Member... members) {
        return then(Arguments.fill(dimension, Option.of(every), from, to, members));
    }

    /** Turns members into cells along a new dimension, as in {@code unpivot(jan, feb).into(month, amount)}. */
    public Unpivoting unpivot(Column<?>... members) {
        return new Unpivoting(this::then, false, Arguments.none()).and(members);
    }

    /** The same for all members but these. */
    public Unpivoting unpivotExcept(Column<?>... staying) {
        return new Unpivoting(this::then, true, Arguments.none()).and(staying);
    }

    /**
     * Declares that a column's values come in this order, and any others after them. The order goes with the column
     * through later steps. Results, ties, {@code sort}, {@code along}, {@code min}, {@code max} and comparisons follow
     * it. With no values, the column gets its usual order back.
     */
    public Query order(Column<?> column, Collection<?> values) {
        return then(new Step.OrderAs(
                column.asName(),
                io.vavr.collection.List.ofAll(values).map(value -> Expression.operand(value).unresolved)));
    }

    public Query order(Column<?> column, Object... values) {
        return order(column, Arrays.asList(values));
    }

    /** Lists the constants of an enum, in the order in which it declares them. */
    public Query order(Column<?> column, Class<? extends Enum<?>> constants) {
        return order(column, List.of(constants.getEnumConstants()));
    }

    /**
     * Declares that a column's values come in the order of a key, which must have one value for each of them. An aggregate
     * in the key ranges over the cells that have the value. Comparisons do not follow such an order.
     */
    public Query orderBy(Column<?> column, Order key) {
        return then(new Step.OrderBy(column.asName(), Arguments.sortItem(key)));
    }

    /** The cells in this order, with nulls last and ties in coordinate order. */
    public Report sort(Order... orders) {
        return new Report(this).sort(orders);
    }

    /** After {@link #top} or {@link #bottom}: the cells of each group together, best first. */
    public Report sortByScore() {
        if (!(pipeline.step() instanceof Step.Top top)) {
            throw ErrorCode.INVALID_OUTPUT.error(
                    "Only straight after `top n by x` or `bottom n by x` is there a score to sort by.",
                    "Say what to sort by, as in `sort total desc`.");
        }
        Expression<?> score = new Expression<>(top.score(), List.of());
        return sort(top.per()
                .<Order>map(group -> new Expression<>(group, List.of()))
                .append(top.descending() ? score.desc() : score)
                .toJavaArray(Order[]::new));
    }

    /** The first cells in coordinate order. */
    public Report limit(long count) {
        return new Report(this).limit(count);
    }

    /** Computes the cube in memory, on all cores. */
    public Cube run() {
        return run(Engine.memory());
    }

    public Cube run(Engine engine) {
        return engine.run(this);
    }

    /**
     * Says how the query would run, and runs nothing: the plan as written, the rules that fire, and the plan that they
     * make. The text is for people, and may change from one version to the next.
     */
    public String explain() {
        return explain(Engine.memory());
    }

    public String explain(Engine engine) {
        return Derivations.explain(pipeline) + engine.explain(this);
    }

    /** Runs the query in memory, and explains it with the real cell count and time of each operation. */
    public String analyze() {
        return analyze(Engine.memory());
    }

    public String analyze(Engine engine) {
        return Derivations.explain(pipeline) + engine.analyze(this);
    }

    /**
     * A script that makes this query. It refers by name to a cube in memory and to a Java function, which the host
     * must bind. Java code that no script can call is written between angle brackets, and does not parse.
     */
    public String toScript() {
        return ScriptWriter.of(pipeline);
    }

    /** Where the answer is very likely not what was meant, in this query's steps and in those of the queries it reads. */
    public List<Diagnostic> warnings() {
        return pipeline.diagnostics();
    }

    /** The same query, without the warnings so far that have these codes. A later step may raise them again. */
    public Query allowing(String... codes) {
        return new Query(pipeline.allowing(codes), optimizes);
    }

    /** The same query, with the warnings of listing its cells by a column that holds the values of this key. */
    Query sortedBy(String column, Expression<?> key) {
        Pipeline sorted = Binder.sorted(pipeline, column, key.unresolved);
        return sorted.equals(pipeline) ? this : new Query(sorted, optimizes);
    }

    /** Whether the column is text that is sorted by the numbers that it stands for. */
    boolean ordersByNumber(String column) {
        return Binder.ordersByNumber(pipeline, column);
    }

    /** With one more member, which holds those numbers. */
    Query withNumber(String column, String member) {
        return new Query(Binder.withNumber(pipeline, column, member), optimizes);
    }

    /** The same query, in which a warning or a run-time error of the last step points at this place in a script. */
    public Query locatedAt(Location location) {
        return new Query(Binder.locate(pipeline, location), optimizes);
    }

    @Override
    public String toString() {
        return "Query " + schema();
    }
}
