package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorWriter;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes expressions over the cells of one table. Any part that has few distinct inputs is computed
 * once for each, by {@link Lookups}.
 */
public final class ExpressionExecutor {

    private final Scheduler scheduler;
    private final Table table;
    private final Function<TypedExpression, Vector> inputs;

    /** Whether each row is a code of another table, so that no input repeats. */
    final boolean overDistinctValues;

    /** Equal expressions are compiled to one object, by which {@link KernelCache} knows them. */
    private final Map<TypedExpression, CompiledExpression> cache = new ConcurrentHashMap<>();

    private final Map<TypedExpression, LookupVector> lookups = new ConcurrentHashMap<>();

    public ExpressionExecutor(Scheduler scheduler, Table table) {
        this(scheduler, table, input -> table.column(Expressions.column(input).get()));
    }

    /** Over the rows of the table, with these vectors for the columns and aggregates that an expression reads. */
    public ExpressionExecutor(Scheduler scheduler, Table table, Function<TypedExpression, Vector> inputs) {
        this(scheduler, table, inputs, false);
    }

    private ExpressionExecutor(
            Scheduler scheduler, Table table, Function<TypedExpression, Vector> inputs, boolean overDistinctValues) {
        this.scheduler = scheduler;
        this.table = table;
        this.inputs = inputs;
        this.overDistinctValues = overDistinctValues;
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public Table table() {
        return table;
    }

    /** The same inputs, in the cells that satisfy a condition. */
    public ExpressionExecutor where(TypedExpression condition) {
        ExpressionExecutor kept = this;
        for (TypedExpression conjunct : conjuncts(condition)) {
            kept = over(Filters.passing(kept, conjunct));
        }
        return kept;
    }

    /** The vector of a column or an aggregate that expressions read. */
    Vector input(TypedExpression input) {
        return inputs.apply(input);
    }

    /** An executor with one row for each code, and these inputs. */
    ExpressionExecutor overCodes(int limit, Function<TypedExpression, Vector> entries) {
        return new ExpressionExecutor(scheduler, Table.of(limit), entries, true);
    }

    /** The same inputs, in other cells of the same rows. */
    public ExpressionExecutor over(Table cells) {
        return new ExpressionExecutor(scheduler, cells, inputs, overDistinctValues);
    }

    /** The expression's value in each cell. Only a coordinate or a literal gives ALL. */
    public Vector vector(TypedExpression expression) {
        if (expression instanceof TypedExpression.Literal literal) {
            return Vector.constant(literal.value(), literal.type(), table.size());
        } else if (isInput(expression)) {
            Vector vector = inputs.apply(expression);
            return vector instanceof KeyVector keys && !(expression instanceof TypedExpression.Coordinate)
                    ? keys.withoutAll()
                    : vector;
        } else if (table.cells() == 0) {
            return Vector.constant(null, expression.type(), table.size());
        }
        Optional<LookupVector> byCode = lookup(expression, true);
        if (byCode.isPresent()) {
            return byCode.get();
        }
        CompiledExpression compiled = operation(expression, true);
        VectorWriter writer = VectorWriter.of(compiled.statistics(), table.size());
        scheduler.scan(table, () -> {
            Kernel kernel = compiled.start();
            return rows -> writer.write(rows, kernel.evaluate(rows));
        });
        return writer.finish();
    }

    /** Makes a filter for each thread. Only its first test sees all rows, so only that one shares the kernels. */
    public Function<KernelCache, RowFilter> rowFilters(TypedExpression condition) {
        List<Function<KernelCache, RowFilter.Test>> tests = new ArrayList<>();
        for (TypedExpression conjunct : conjuncts(condition)) {
            boolean first = tests.isEmpty();
            tests.add(lookup(conjunct, first)
                    .map(RowFilter::byCode)
                    .orElseGet(() -> RowFilter.byValue(operation(conjunct, first))));
        }
        return shared -> new RowFilter(IntStream.range(0, tests.size())
                .mapToObj(index -> tests.get(index).apply(index == 0 ? shared : new KernelCache()))
                .toList());
    }

    /** The operands of {@code and}, with neighbours on one input kept together: a range takes one lookup. */
    private static List<TypedExpression> conjuncts(TypedExpression condition) {
        List<TypedExpression> conjuncts = new ArrayList<>();
        List<TypedExpression> lastRead = List.of();
        for (TypedExpression conjunct : Expressions.conjuncts(condition)) {
            List<TypedExpression> read = inputsOf(conjunct);
            if (read.size() == 1 && read.equals(lastRead)) {
                conjunct =
                        Expressions.and(io.vavr.collection.List.of(conjuncts.remove(conjuncts.size() - 1), conjunct));
            }
            conjuncts.add(conjunct);
            lastRead = read;
        }
        return conjuncts;
    }

    /**
     * Compiles an expression.
     *
     * @param everywhere whether it will be evaluated for every cell, so that an error in any cell may be raised
     */
    public CompiledExpression compile(TypedExpression expression, boolean everywhere) {
        CompiledExpression compiled = cache.get(expression);
        if (compiled == null) {
            compiled = lookup(expression, everywhere)
                    .map(CompiledExpression::reading)
                    .orElseGet(() -> operation(expression, everywhere));
            cache.put(expression, compiled);
        }
        return compiled;
    }

    CompiledExpression operation(TypedExpression expression, boolean everywhere) {
        if (expression instanceof TypedExpression.Literal literal) {
            return CompiledExpression.constant(literal.value(), literal.type());
        } else if (isInput(expression)) {
            return CompiledExpression.reading(inputs.apply(expression));
        } else if (Expressions.isCall(expression, Scalar.IS_ALL)) {
            return ConditionalLoops.isAll(inputs.apply(expression.children().head()));
        }
        if (Expressions.isCall(expression, Scalar.IS_NULL)
                && isInput(expression.children().head())
                && input(expression.children().head()) instanceof KeyVector keys) {
            return ConditionalLoops.isNull(CompiledExpression.reading(keys.ranks()));
        }
        if (expression instanceof TypedExpression.Call call && call.function().isComparison()) {
            Optional<List<KeyVector>> texts = ChosenTexts.inOneDictionary(this, call, everywhere);
            if (texts.isPresent()) {
                return ComparisonLoops.of(
                        call.function(),
                        texts.get().stream()
                                .map(keys -> CompiledExpression.reading(keys.ranks()))
                                .toList());
            }
        }
        boolean lazy = expression instanceof TypedExpression.Call call && ConditionalLoops.isLazy(call.function());
        List<CompiledExpression> operands = new ArrayList<>();
        for (TypedExpression child : expression.children()) {
            operands.add(compile(child, everywhere && (operands.isEmpty() || !lazy)));
        }
        if (expression instanceof TypedExpression.Call call) {
            return Lookups.ofRange(this, call, operands).orElseGet(() -> KernelFactory.of(call, operands));
        }
        JavaFunction function = ((TypedExpression.JavaCall) expression).function();
        boolean repeats = !overDistinctValues && inputsOf(expression).size() <= 1;
        return CompiledExpression.boxed(function.result(), operands, repeats ? remembering(function) : function::call);
    }

    private static Function<@Nullable Object[], @Nullable Object> remembering(JavaFunction function) {
        Map<List<@Nullable Object>, Optional<Object>> answers = new ConcurrentHashMap<>();
        return arguments -> answers.computeIfAbsent(
                        Arrays.asList(arguments), unused -> Optional.ofNullable(function.call(arguments)))
                .orElse(null);
    }

    /** The expression as one value for each code, if that pays. */
    Optional<LookupVector> lookup(TypedExpression expression, boolean everywhere) {
        Optional<LookupVector> found = Optional.ofNullable(lookups.get(expression))
                .or(() -> Lookups.ofCodes(this, expression, everywhere))
                .or(() -> ChosenTexts.of(this, expression, everywhere))
                .or(() -> everywhere ? DateLoops.names(this, expression) : Optional.empty());
        found.ifPresent(vector -> lookups.put(expression, vector));
        return found;
    }

    /** Takes the values that another executor has found for the same cells. */
    void remember(TypedExpression expression, Coded values) {
        if (values instanceof LookupVector lookup && !isInput(expression)) {
            lookups.put(expression, lookup);
        }
    }

    static List<TypedExpression> inputsOf(TypedExpression expression) {
        return Expressions.find(expression, ExpressionExecutor::isInput).asJava();
    }

    static boolean isInput(TypedExpression expression) {
        return !(expression instanceof TypedExpression.Literal
                || expression instanceof TypedExpression.Call
                || expression instanceof TypedExpression.JavaCall);
    }
}
