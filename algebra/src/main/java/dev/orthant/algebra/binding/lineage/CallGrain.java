package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.binding.lineage.ColumnLineage.Nature;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import io.vavr.collection.List;
import java.util.EnumSet;
import java.util.Set;

/**
 * The grain of a function's result. As a rule it has the terms of all operands, so that a price times a quantity belongs
 * to its line. A condition only chooses among values, and a sum keeps the copies in its parts.
 */
final class CallGrain {
    /** A sum of what these give is, near enough, made of the sums of their operands. */
    private static final Set<Scalar> LINEAR =
            EnumSet.of(Scalar.ADD, Scalar.SUBTRACT, Scalar.NEGATE, Scalar.CAST, Scalar.COALESCE, Scalar.ROUND);

    private CallGrain() {}

    /**
     * One result of a {@code case}.
     *
     * @param cells those that pass its condition
     */
    record Branch(TracedCells cells, ColumnLineage value) {}

    /** @param all the grain of all the operands together */
    static Grain of(TracedCells cells, Call call, List<ColumnLineage> varying, Grain all) {
        Scalar function = call.function();
        if (function == Scalar.CAST && call.arguments().head().type().equals(Type.BOOLEAN)) {
            return call.type().isNumber() ? new Grain(Grain.Kind.COORDINATES, all.terms()) : all;
        } else if (varying.size() > 1 && LINEAR.contains(function)) {
            return ofSum(cells, varying.map(ColumnLineage::grain), all);
        } else if (varying.size() > 1 && function == Scalar.MULTIPLY) {
            return ofProduct(cells, varying, all);
        }
        boolean scales = varying.size() == 1 && (function == Scalar.MULTIPLY || function == Scalar.DIVIDE);
        return scales || LINEAR.contains(function) ? all : all.asWhole();
    }

    /** If each part is a copy along another dimension, the sum is a copy along all of those. */
    private static Grain ofSum(TracedCells cells, List<Grain> parts, Grain all) {
        return parts.forAll(cells::hasCopies) && !parts.exists(part -> cells.determine(part.terms(), all.terms()))
                ? Grain.ofParts(all, cells.common(parts.map(Grain::terms)))
                : all;
    }

    /** A flag that follows from the other factor does not make that the cell's own. */
    private static Grain ofProduct(TracedCells cells, List<ColumnLineage> factors, Grain all) {
        List<ColumnLineage> values = factors.reject(factor -> factor.nature() == Nature.CONDITION);
        return values.size() == 1 && cells.determine(values.head().grain().terms(), factors.map(ColumnLineage::term))
                ? values.head().grain()
                : all.asWhole();
    }

    /** One that gives only constants counts cells, and one that gives only copies is a copy. */
    static Grain ofCase(TracedCells cells, List<Branch> branches, Grain all, boolean hasOneResult) {
        List<Branch> members = branches.reject(branch -> branch.value.grain().kind() == Grain.Kind.COORDINATES);
        if (members.isEmpty()) {
            return new Grain(Grain.Kind.COORDINATES, all.terms());
        }
        List<Grain> grains = members.map(branch -> branch.value.grain());
        if (!grains.forAll(cells::hasCopies)
                || !branches.forAll(branch ->
                        members.contains(branch) || branch.value.term().isLiteral())
                || grains.exists(
                        grain -> grains.forAll(grain::equals) && cells.determine(grain.terms(), all.terms()))) {
            return all;
        }
        List<Term> common = cells.common(members.map(branch -> pinned(cells, branch)));
        Grain values = grains.reduce(Grain::and);
        return values.withTerms(hasOneResult ? common : common.append(Term.of(all.terms())));
    }

    /** The terms of a result, with the dimensions in which its condition leaves one copy. */
    private static List<Term> pinned(TracedCells cells, Branch branch) {
        List<Term> terms = branch.value.grain().terms();
        Closure before = cells.closure(terms);
        Closure after = branch.cells.closure(terms);
        return terms.appendAll(cells.own.terms().filter(term -> after.has(term) && !before.has(term)));
    }
}
