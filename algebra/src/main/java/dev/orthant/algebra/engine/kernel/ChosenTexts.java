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
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Computes a {@code case} or a {@code coalesce} of texts that have codes by choosing among the codes. No text is copied
 * for a cell, and grouping by the result compares only the entries.
 */
final class ChosenTexts {
    private ChosenTexts() {}

    static Optional<LookupVector> of(ExpressionExecutor cells, TypedExpression expression) {
        if (!isChoice(expression) || !expression.type().equals(Type.TEXT)) {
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
        KeyVector chosen = DictionaryEncoding.of(
                cells.scheduler(), cells.table(), choosing.vector(withCodes(expression, references)));
        int[] used = Arrays.stream(chosen.dictionary().longs())
                .mapToInt(Math::toIntExact)
                .toArray();
        return Optional.of(
                new LookupVector(chosen.codes().translate(used, entries.values().size()), entries.values()));
    }

    /** A function of such a choice, computed once for each entry. */
    private static Optional<LookupVector> ofChosen(ExpressionExecutor cells, Call call) {
        io.vavr.collection.List<TypedExpression> varying =
                call.arguments().filter(argument -> !(argument instanceof Literal));
        if (varying.size() != 1
                || !varying.head().type().equals(Type.TEXT)
                || !Expressions.contains(varying.head(), ChosenTexts::isChoice)) {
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
        Vector values = expression instanceof Literal || ExpressionExecutor.isInput(expression)
                ? cells.vector(expression)
                : cells.lookup(expression, false).orElse(null);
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
