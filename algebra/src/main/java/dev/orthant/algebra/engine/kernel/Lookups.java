package dev.orthant.algebra.engine.kernel;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.UsedCodes;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Computes an expression once for each of its few possible inputs, so that each cell only looks the result up. */
final class Lookups {
    /** How many cells must share an entry, on average, before a lookup beats computing each. */
    static final int CELLS_PER_ENTRY = 4;

    /** So many entries stay in the nearest cache, where looking one up beats even arithmetic. */
    static final int FEW_ENTRIES = 1 << 11;

    /** So many stay in the next cache. */
    private static final int CACHED_ENTRIES = 1 << 16;

    private static final Set<Scalar> CHEAP = EnumSet.of(
            Scalar.AND,
            Scalar.OR,
            Scalar.NOT,
            Scalar.IS_NULL,
            Scalar.IS_ALL,
            Scalar.COALESCE,
            Scalar.ADD,
            Scalar.SUBTRACT,
            Scalar.MULTIPLY,
            Scalar.DIVIDE,
            Scalar.NEGATE,
            Scalar.ABS,
            Scalar.LEAST,
            Scalar.GREATEST,
            Scalar.CAST);

    private Lookups() {}

    /**
     * One value for each code of the inputs, or for each combination of their codes.
     *
     * @param everywhere whether it is wanted for every cell, so that an error in any cell may be raised
     */
    static Optional<LookupVector> ofCodes(ExpressionExecutor cells, TypedExpression expression, boolean everywhere) {
        Table table = cells.table();
        if (cells.overDistinctValues
                || expression.children().isEmpty()
                || ExpressionExecutor.isInput(expression)
                || table.mostCells() == 0) {
            return Optional.empty();
        }
        boolean callsJava = Expressions.callsJava(expression);
        List<TypedExpression> read = ExpressionExecutor.inputsOf(expression);
        Map<TypedExpression, Coded> inputs = new LinkedHashMap<>();
        for (TypedExpression input : read) {
            Vector vector = cells.input(input);
            vector = callsJava && everywhere && read.size() == 1
                    ? DictionaryEncoding.of(cells.scheduler(), table, vector)
                    : vector;
            if (!(vector instanceof Coded coded)) {
                return Optional.empty();
            }
            inputs.put(input, coded);
        }
        List<Codes> digits =
                inputs.values().stream().map(Coded::codes).distinct().toList();
        boolean shared = digits.isEmpty()
                || (digits.size() == 1 && (read.size() == 1 || digits.get(0).limit() <= table.size()));
        if (callsJava ? !everywhere || !shared : !pays(table, expression, inputs.values(), digits)) {
            return Optional.empty();
        }
        Codes codes = Codes.pack(table.size(), digits);
        Map<TypedExpression, Vector> entries = new HashMap<>();
        inputs.forEach((input, coded) -> entries.put(input, entries(coded, digits, codes.limit())));
        ExpressionExecutor distinct = cells.overCodes(codes.limit(), input -> requireNonNull(entries.get(input)));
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
        Table used = distinct.table().masked(UsedCodes.of(cells.scheduler(), table, codes));
        return Optional.of(new LookupVector(codes, distinct.over(used).vector(expression)));
    }

    private static boolean pays(Table table, TypedExpression expression, Collection<Coded> inputs, List<Codes> digits) {
        double entries = digits.stream().mapToDouble(Codes::limit).reduce(1, (product, limit) -> product * limit);
        boolean repeats = entries * CELLS_PER_ENTRY <= table.mostCells();
        // Reading such an input is itself a lookup, unless it is an offset from its least value.
        boolean looksUp = inputs.stream()
                .anyMatch(input -> !(input instanceof KeyVector keys && keys.dictionary() instanceof SequenceVector));
        boolean costly = Expressions.contains(expression, part -> part instanceof Call call && isCostly(call));
        if (digits.size() > 1) {
            return repeats && entries <= CACHED_ENTRIES && (costly || looksUp);
        } else if (entries <= FEW_ENTRIES && repeats) {
            return true;
        } else if (inputs.stream().anyMatch(input -> input.entries().type().equals(Type.TEXT))) {
            // Texts are read several times faster in the order of their dictionary than in that of the cells.
            return entries <= table.cells() + 2.0 && (costly || repeats);
        }
        return repeats
                && (looksUp
                        || (costly
                                && (entries <= CACHED_ENTRIES
                                        || expression.type().equals(Type.TEXT))));
    }

    /** Whether a call takes longer than a lookup in the cache does. */
    private static boolean isCostly(Call call) {
        return !(CHEAP.contains(call.function()) || call.function().isComparison())
                || call.type().equals(Type.TEXT)
                || call.arguments().head().type().equals(Type.TEXT);
    }

    /** An input's value for each combination of the digits. */
    private static Vector entries(Coded input, List<Codes> digits, int limit) {
        if (digits.size() == 1) {
            return input.entries();
        }
        int unit = digits.subList(digits.indexOf(input.codes()) + 1, digits.size()).stream()
                .mapToInt(Codes::limit)
                .reduce(1, Math::multiplyExact);
        int[] own = new int[limit];
        Arrays.setAll(own, code -> code / unit % input.codes().limit());
        return input.entries().take(own);
    }

    /** A costly function of one computed operand with a narrow range, such as the day of a timestamp. */
    static Optional<CompiledExpression> ofRange(
            ExpressionExecutor cells, Call call, List<CompiledExpression> operands) {
        io.vavr.collection.List<TypedExpression> varying =
                call.arguments().filter(argument -> !(argument instanceof Literal));
        if (varying.size() != 1 || !call.function().isStrict() || !isCostly(call)) {
            return Optional.empty();
        }
        CompiledExpression operand = operands.get(call.arguments().indexOf(varying.head()));
        VectorStatistics range = operand.statistics();
        if (!range.spansLessThan(Math.min(CACHED_ENTRIES, cells.table().mostCells() / CELLS_PER_ENTRY))) {
            return Optional.empty();
        }
        Vector values = new SequenceVector(range.type(), range.least(), (int) (range.greatest() - range.least() + 1));
        return ofEntries(cells, call, values)
                .map(entries -> gather(operand, entries.plain(cells.scheduler(), Table.of(entries.size()))));
    }

    /** A call for each of these values of its one argument that is no literal. Empty if it fails for any. */
    static Optional<Vector> ofEntries(ExpressionExecutor cells, Call call, Vector values) {
        TypedExpression input = new TypedExpression.Reference("operand", values.type());
        try {
            return Optional.of(cells.overCodes(values.size(), unused -> values)
                    .vector(call.mapChildren(argument -> argument instanceof Literal ? argument : input)));
        } catch (DataException error) {
            // No cell need have the value that failed.
            return Optional.empty();
        }
    }

    private static CompiledExpression gather(CompiledExpression operand, Vector entries) {
        VectorStatistics statistics =
                entries.statistics().withNullable(entries.statistics().nullable() || operand.nullable());
        return new CompiledExpression(statistics, operand.harmless(), shared -> {
            Kernel kernel = shared.of(operand);
            Batch result = new Batch(statistics);
            Rows wanted = new Rows();
            return rows -> {
                Batch values = kernel.evaluate(rows);
                values.offsets(rows.count(), operand.statistics().least(), 0, wanted.list);
                entries.read(wanted.listed(rows.count()), result);
                result.addNulls(values, rows.count());
                return result;
            };
        });
    }
}
