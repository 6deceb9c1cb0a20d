package dev.orthant.algebra.engine.kernel;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Coded;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Computes a {@code case}, {@code coalesce}, {@code least} or {@code greatest} of texts that have codes by choosing among
 * the codes. No text is copied for a cell, and grouping by the result compares only the entries.
 */
final class ChosenTexts {
    private ChosenTexts() {}

    /** @param everywhere whether it is wanted for every cell, so that an error in any cell may be raised */
    static Optional<LookupVector> of(ExpressionExecutor cells, TypedExpression expression, boolean everywhere) {
        if (isExtreme(expression) && varying((Call) expression).size() > 1) {
            return extreme(cells, (Call) expression, everywhere);
        } else if (!everywhere) {
            return Optional.empty();
        } else if (!isChoice(expression) || !expression.type().equals(Type.TEXT)) {
            return expression instanceof Call call && (call.function().isStrict() || call.function() == Scalar.IS_NULL)
                    ? ofChosen(cells, call)
                    : Optional.empty();
        }
        Map<TypedExpression, Coded> results = new LinkedHashMap<>();
        // The choice of codes may compute a condition twice, which a host's function would notice.
        if (Expressions.callsJava(expression) || cells.table().cells() == 0 || !collect(cells, expression, results)) {
            return Optional.empty();
        }
        Concatenation.Entries entries = Concatenation.entries(cells.scheduler(), List.copyOf(results.values()));
        Map<TypedExpression, TypedExpression> references = new HashMap<>();
        Map<TypedExpression, Vector> codes = new HashMap<>();
        for (TypedExpression result : results.keySet()) {
            Codes own = entries.codes().get(references.size());

            TypedExpression code = result instanceof Literal
                    ? Expressions.literal((long) own.get(0))
                    : new TypedExpression.Reference(
                            Names.fresh("code " + references.size(), Expressions.columns(expression)::contains),
                            Type.INTEGER);
            references.put(result, code);
            codes.put(code, own.asIntegers());
        }
        ExpressionExecutor choosing = new ExpressionExecutor(
                cells.scheduler(),
                cells.table(),
                input -> codes.containsKey(input) ? codes.get(input) : cells.input(input));
        results.forEach(choosing::remember);
        return Optional.of(chosen(choosing, withCodes(expression, references), entries.values()));
    }

    /** The entry at the integer that an expression gives for each cell. */
    private static LookupVector chosen(ExpressionExecutor choosing, TypedExpression index, Vector entries) {
        KeyVector chosen = DictionaryEncoding.of(choosing.scheduler(), choosing.table(), choosing.vector(index));
        int[] used = Arrays.stream(chosen.dictionary().longs())
                .mapToInt(Math::toIntExact)
                .toArray();
        return new LookupVector(chosen.codes().translate(used, entries.size()), entries);
    }

    private static Optional<LookupVector> extreme(ExpressionExecutor cells, Call call, boolean everywhere) {
        return inOneDictionary(cells, call, everywhere).map(operands -> {
            Map<TypedExpression, Vector> ranks = new LinkedHashMap<>();
            operands.forEach(keys ->
                    ranks.put(new TypedExpression.Reference("rank " + ranks.size(), Type.INTEGER), keys.ranks()));
            KeyVector first = operands.get(0);
            boolean nullable =
                    operands.stream().anyMatch(keys -> keys.statistics().nullable());
            TypedExpression rank =
                    new Call(call.function(), io.vavr.collection.List.ofAll(ranks.keySet()), Type.INTEGER);
            return chosen(
                    new ExpressionExecutor(cells.scheduler(), cells.table(), input -> requireNonNull(ranks.get(input))),
                    Expressions.call(Scalar.COALESCE, rank, Expressions.literal((long) first.nullCode())),
                    new KeyVector(Codes.identity(first.nullCode() + (nullable ? 1 : 0)), first.dictionary()));
        });
    }

    /** The arguments of a call over one dictionary, if they are texts of which several vary, and all repeat enough. */
    static Optional<List<KeyVector>> inOneDictionary(ExpressionExecutor cells, Call call, boolean everywhere) {
        if (!call.arguments().forAll(argument -> argument.type().equals(Type.TEXT))
                || varying(call).size() < 2) {
            return Optional.empty();
        }
        List<Vector> operands = new ArrayList<>();
        long entries = 0;
        for (TypedExpression argument : call.arguments()) {
            Vector values = coded(cells, argument, everywhere);
            if (!(values instanceof Coded coded)) {
                return Optional.empty();
            }
            operands.add(values);
            entries += values instanceof KeyVector keys
                    ? keys.nullCode() + 1
                    : coded.entries().size();
        }
        if (entries > cells.table().cells() / Lookups.CELLS_PER_ENTRY) {
            return Optional.empty();
        }
        return Optional.of(Concatenation.united(
                cells.scheduler(),
                operands.stream()
                        .map(values -> DictionaryEncoding.of(cells.scheduler(), cells.table(), values))
                        .toList()));
    }

    /** The values of an expression, if having them takes no more than a lookup. */
    private static @Nullable Vector coded(ExpressionExecutor cells, TypedExpression expression, boolean everywhere) {
        return expression instanceof Literal || ExpressionExecutor.isInput(expression)
                ? cells.vector(expression)
                : cells.lookup(expression, everywhere).orElse(null);
    }

    private static io.vavr.collection.List<TypedExpression> varying(Call call) {
        return call.arguments().filter(argument -> !(argument instanceof Literal));
    }

    private static boolean isExtreme(TypedExpression expression) {
        return expression.type().equals(Type.TEXT)
                && (Expressions.isCall(expression, Scalar.LEAST) || Expressions.isCall(expression, Scalar.GREATEST));
    }

    /** A function of such a choice, computed once for each entry. */
    private static Optional<LookupVector> ofChosen(ExpressionExecutor cells, Call call) {
        io.vavr.collection.List<TypedExpression> varying = varying(call);
        if (varying.size() != 1
                || !varying.head().type().equals(Type.TEXT)
                || !Expressions.contains(varying.head(), part -> isChoice(part) || isExtreme(part))) {
            return Optional.empty();
        }
        return cells.lookup(varying.head(), true)
                .flatMap(operand -> Lookups.ofEntries(cells, call, operand.entries())
                        .map(entries -> new LookupVector(operand.codes(), entries)));
    }

    private static boolean isChoice(TypedExpression expression) {
        return Expressions.isCall(expression, Scalar.CASE) || Expressions.isCall(expression, Scalar.COALESCE);
    }

    private static boolean isCondition(TypedExpression operand) {
        return operand.type().equals(Type.BOOLEAN);
    }

    /** Finds the texts that may be chosen, and says whether they all have codes that repeat. */
    private static boolean collect(
            ExpressionExecutor cells, TypedExpression expression, Map<TypedExpression, Coded> results) {
        if (isChoice(expression)) {
            return expression.children().forAll(operand -> isCondition(operand) || collect(cells, operand, results));
        }
        Vector values = coded(cells, expression, false);
        if (values instanceof Coded coded
                && (expression instanceof Literal
                        || coded.codes().limit() <= cells.table().cells() / 2)) {
            results.put(expression, coded);
            return true;
        }
        return false;
    }

    /** The same choice, of the code of each text. */
    private static TypedExpression withCodes(TypedExpression expression, Map<TypedExpression, TypedExpression> codes) {
        if (!isChoice(expression)) {
            return requireNonNull(codes.get(expression));
        }
        io.vavr.collection.List<TypedExpression> operands = expression.children();
        io.vavr.collection.List<TypedExpression> branches = Expressions.isCall(expression, Scalar.CASE)
                ? operands
                : operands.init()
                        .flatMap(operand -> List.of(Expressions.isNotNull(operand), operand))
                        .append(operands.last());
        return new Call(
                Scalar.CASE,
                branches.map(operand -> isCondition(operand) ? operand : withCodes(operand, codes)),
                Type.INTEGER);
    }
}
