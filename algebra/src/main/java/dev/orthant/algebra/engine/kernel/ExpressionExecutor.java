package dev.orthant.algebra.engine.kernel;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Masks;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorWriter;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes expressions over the cells of one table. Any part of an expression whose inputs share their codes is computed once
 * for each code, and then looked up.
 */
public final class ExpressionExecutor {
    /** How many cells must share a code, on average, before a lookup beats computing each. */
    private static final int LEAST_REPEATS = 4;

    private final Scheduler scheduler;
    private final Table table;
    private final Function<TypedExpression, Vector> inputs;
    private final boolean overDistinctValues;

    /** Equal expressions are compiled to one object, by which {@link KernelCache} knows them. */
    private final Map<TypedExpression, CompiledExpression> cache = new ConcurrentHashMap<>();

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
            kept = over(kept.passing(conjunct));
        }
        return kept;
    }

    private Table passing(TypedExpression conjunct) {
        Optional<LookupVector> byCode = lookup(conjunct, true).map(LookupVector::direct);
        if (byCode.isPresent()) {
            Vector holds = byCode.get().entries();
            return Masks.where(scheduler, table, byCode.get().codes(), code -> Objects.equals(holds.get(code), true));
        }
        Function<KernelCache, RowFilter.Test> tests = RowFilter.byValue(operation(conjunct, true));
        long[] mask = Bits.allocate(table.size());
        scheduler.scan(table, () -> {
            RowFilter.Test test = tests.apply(new KernelCache());
            Rows kept = new Rows();
            int[] places = new int[Rows.BATCH];
            return rows -> Bits.setAll(mask, kept.pick(rows, places, test.pass(rows, places)));
        });
        return table.masked(mask);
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
        return lookup(expression, true).map(Vector.class::cast).orElseGet(() -> {
            CompiledExpression compiled = operation(expression, true);
            VectorWriter writer = new VectorWriter(compiled.statistics(), table.size());
            scheduler.scan(table, () -> {
                Kernel kernel = compiled.start();
                return rows -> writer.write(rows, kernel.evaluate(rows));
            });
            return writer.finish();
        });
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

    private CompiledExpression operation(TypedExpression expression, boolean everywhere) {
        if (expression instanceof TypedExpression.Literal literal) {
            return CompiledExpression.constant(literal.value(), literal.type());
        } else if (isInput(expression)) {
            return CompiledExpression.reading(inputs.apply(expression));
        } else if (Expressions.isCall(expression, Scalar.IS_ALL)) {
            return ConditionalLoops.isAll(inputs.apply(expression.children().head()));
        }
        boolean lazy = expression instanceof TypedExpression.Call call && ConditionalLoops.isLazy(call.function());
        List<CompiledExpression> operands = new ArrayList<>();
        for (TypedExpression child : expression.children()) {
            operands.add(compile(child, everywhere && (operands.isEmpty() || !lazy)));
        }
        if (expression instanceof TypedExpression.Call call) {
            return KernelFactory.of(call, operands);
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

    /** The expression as one value for each code, if its inputs share their codes and that pays. */
    private Optional<LookupVector> lookup(TypedExpression expression, boolean everywhere) {
        boolean leaf = isInput(expression) || expression instanceof TypedExpression.Literal;
        if (overDistinctValues || leaf || table.cells() == 0) {
            return Optional.empty();
        }
        boolean callsJava = Expressions.contains(expression, TypedExpression.JavaCall.class::isInstance);
        Codes codes = Codes.constant(table.size(), 0);
        Map<TypedExpression, Vector> entries = new HashMap<>();
        List<TypedExpression> read = inputsOf(expression);
        for (TypedExpression input : read) {
            Vector vector = inputs.apply(input);
            vector = callsJava && everywhere && read.size() == 1 ? vector.keys() : vector;
            if (!(vector instanceof Coded coded)
                    || (!entries.isEmpty() && !coded.codes().equals(codes))) {
                return Optional.empty();
            }
            codes = coded.codes();
            entries.put(input, coded.entries());
        }
        if (callsJava ? !everywhere : (long) codes.limit() * LEAST_REPEATS > table.cells()) {
            return Optional.empty();
        }
        ExpressionExecutor distinct = new ExpressionExecutor(
                scheduler, Table.of(codes.limit()), input -> requireNonNull(entries.get(input)), true);
        if (!callsJava) {
            try {
                return Optional.of(new LookupVector(codes, distinct.vector(expression)));
            } catch (DataException error) {
                // The code that failed may belong to no cell, so only the used codes are tried below.
                if (!everywhere) {
                    return Optional.empty();
                }
            }
        }
        Table used = distinct.table.masked(UsedCodes.of(scheduler, table, codes));
        return Optional.of(new LookupVector(codes, distinct.over(used).vector(expression)));
    }

    private static List<TypedExpression> inputsOf(TypedExpression expression) {
        return Expressions.find(expression, ExpressionExecutor::isInput).asJava();
    }

    private static boolean isInput(TypedExpression expression) {
        return !(expression instanceof TypedExpression.Literal
                || expression instanceof TypedExpression.Call
                || expression instanceof TypedExpression.JavaCall);
    }
}
