package dev.orthant.algebra.engine.kernel;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Masks;
import dev.orthant.algebra.column.Occupancy;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Team;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorWriter;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.Scalar;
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
 * Computes formulas over the cells of one table. Any part of a formula whose inputs share their codes is computed once
 * for each code, and then looked up.
 */
public final class Calculator {
    /** How many cells must share a code, on average, before a lookup beats computing each. */
    private static final int LEAST_REPEATS = 4;

    private final Team team;
    private final Table table;
    private final Function<Formula, Vector> inputs;
    private final boolean overDistinctValues;

    /** Equal formulas get one program, by which {@link Kernels} knows them. */
    private final Map<Formula, Program> programs = new ConcurrentHashMap<>();

    public Calculator(Team team, Table table) {
        this(team, table, input -> table.column(Formulas.column(input).get()));
    }

    /** Over the rows of the table, with these vectors for the columns and aggregates that a formula reads. */
    public Calculator(Team team, Table table, Function<Formula, Vector> inputs) {
        this(team, table, inputs, false);
    }

    private Calculator(Team team, Table table, Function<Formula, Vector> inputs, boolean overDistinctValues) {
        this.team = team;
        this.table = table;
        this.inputs = inputs;
        this.overDistinctValues = overDistinctValues;
    }

    public Table table() {
        return table;
    }

    /** The same inputs, in the cells that satisfy a condition. */
    public Calculator where(Formula condition) {
        Calculator kept = this;
        for (Formula term : terms(condition)) {
            kept = over(kept.passing(term));
        }
        return kept;
    }

    private Table passing(Formula term) {
        Optional<LookupVector> byCode = lookup(term, true).map(LookupVector::direct);
        if (byCode.isPresent()) {
            Vector holds = byCode.get().entries();
            return Masks.where(team, table, byCode.get().codes(), code -> Objects.equals(holds.get(code), true));
        }
        Function<Kernels, Selector.Test> tests = Selector.byValue(operation(term, true));
        long[] mask = Bits.allocate(table.size());
        team.scan(table, () -> {
            Selector selector = new Selector(List.of(tests.apply(new Kernels())));
            return rows -> Bits.setAll(mask, selector.select(rows));
        });
        return table.masked(mask);
    }

    /** The same inputs, in other cells of the same rows. */
    public Calculator over(Table cells) {
        return new Calculator(team, cells, inputs, overDistinctValues);
    }

    /** The formula's value in each cell. Only a coordinate or a literal gives ALL. */
    public Vector vector(Formula formula) {
        if (formula instanceof Formula.Literal literal) {
            return Vector.constant(literal.value(), literal.type(), table.size());
        } else if (isInput(formula)) {
            Vector vector = inputs.apply(formula);
            return vector instanceof KeyVector keys && !(formula instanceof Formula.Coordinate)
                    ? keys.withoutAll()
                    : vector;
        } else if (table.cells() == 0) {
            return Vector.constant(null, formula.type(), table.size());
        }
        return lookup(formula, true).map(Vector.class::cast).orElseGet(() -> {
            Program program = operation(formula, true);
            VectorWriter writer = new VectorWriter(program.shape(), table.size());
            team.scan(table, () -> {
                Kernel kernel = program.start();
                return rows -> writer.write(rows, kernel.evaluate(rows));
            });
            return writer.finish();
        });
    }

    /** Finds the cells that satisfy a condition, for each thread that asks. Its first test shares the kernels. */
    public Function<Kernels, Selector> selectors(Formula condition) {
        List<Function<Kernels, Selector.Test>> tests = new ArrayList<>();
        for (Formula term : terms(condition)) {
            boolean first = tests.isEmpty();
            tests.add(lookup(term, first)
                    .map(Selector::byCode)
                    .orElseGet(() -> Selector.byValue(operation(term, first))));
        }
        return shared -> new Selector(IntStream.range(0, tests.size())
                .mapToObj(index -> tests.get(index).apply(index == 0 ? shared : new Kernels()))
                .toList());
    }

    /** The {@code and} terms, with neighbours on one input kept together: a range takes one lookup. */
    private static List<Formula> terms(Formula condition) {
        List<Formula> terms = new ArrayList<>();
        List<Formula> lastRead = List.of();
        for (Formula term : Formulas.conjuncts(condition)) {
            List<Formula> read = inputsOf(term);
            boolean together = read.size() == 1 && read.equals(lastRead);
            terms.add(together ? Formulas.and(io.vavr.collection.List.of(terms.remove(terms.size() - 1), term)) : term);
            lastRead = read;
        }
        return terms;
    }

    /**
     * Compiles a formula.
     *
     * @param everywhere whether it will be asked of every cell, so that a fault in any of them is due
     */
    public Program compile(Formula formula, boolean everywhere) {
        Program program = programs.get(formula);
        if (program == null) {
            program = lookup(formula, everywhere).map(Program::reading).orElseGet(() -> operation(formula, everywhere));
            programs.put(formula, program);
        }
        return program;
    }

    private Program operation(Formula formula, boolean everywhere) {
        if (formula instanceof Formula.Literal literal) {
            return Program.constant(literal.value(), literal.type());
        } else if (isInput(formula)) {
            return Program.reading(inputs.apply(formula));
        } else if (Formulas.isCall(formula, Scalar.IS_ALL)) {
            return Logic.isAll(inputs.apply(formula.children().head()));
        }
        boolean lazy = formula instanceof Formula.Call call && Logic.isLazy(call.function());
        List<Program> operands = new ArrayList<>();
        for (Formula child : formula.children()) {
            operands.add(compile(child, everywhere && (operands.isEmpty() || !lazy)));
        }
        if (formula instanceof Formula.Call call) {
            return Operations.of(call, operands);
        }
        JavaFunction function = ((Formula.JavaCall) formula).function();
        boolean repeats = !overDistinctValues && inputsOf(formula).size() <= 1;
        return Program.boxed(function.result(), operands, repeats ? remembering(function) : function::call);
    }

    private static Function<@Nullable Object[], @Nullable Object> remembering(JavaFunction function) {
        Map<List<@Nullable Object>, Optional<Object>> answers = new ConcurrentHashMap<>();
        return arguments -> answers.computeIfAbsent(
                        Arrays.asList(arguments), unused -> Optional.ofNullable(function.call(arguments)))
                .orElse(null);
    }

    /** The formula as one value for each code, if its inputs share their codes and that pays. */
    private Optional<LookupVector> lookup(Formula formula, boolean everywhere) {
        if (overDistinctValues || isInput(formula) || formula instanceof Formula.Literal || table.cells() == 0) {
            return Optional.empty();
        }
        boolean callsJava = Formulas.contains(formula, Formula.JavaCall.class::isInstance);
        Codes codes = Codes.constant(table.size(), 0);
        Map<Formula, Vector> entries = new HashMap<>();
        List<Formula> read = inputsOf(formula);
        for (Formula input : read) {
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
        Calculator distinct = new Calculator(
                team, Table.of(codes.limit(), Map.of()), input -> requireNonNull(entries.get(input)), true);
        if (!callsJava) {
            try {
                return Optional.of(new LookupVector(codes, distinct.vector(formula)));
            } catch (DataException fault) {
                // No cell need have the value at fault.
                if (!everywhere) {
                    return Optional.empty();
                }
            }
        }
        Table used = distinct.table.masked(Occupancy.of(team, table, codes));
        return Optional.of(new LookupVector(codes, distinct.over(used).vector(formula)));
    }

    private static List<Formula> inputsOf(Formula formula) {
        return Formulas.find(formula, Calculator::isInput).asJava();
    }

    private static boolean isInput(Formula formula) {
        return !(formula instanceof Formula.Literal
                || formula instanceof Formula.Call
                || formula instanceof Formula.JavaCall);
    }
}
