package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Pull;
import dev.orthant.algebra.plan.Push;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;

/**
 * Columns of a node, each as a formula over the node's input. A dimension that keeps its ALL is a coordinate or the
 * literal ALL. A column that no formula gives is missing.
 */
record Definitions(HashMap<String, Formula> formulas) {
    /** Putting formulas into each other can double their size each time, so each step may add only this much. */
    private static final int MOST_GROWTH = 16;

    private static final int DEEPEST = 64;

    /** For a node that gives each cell of its result from one cell of its input. */
    static Definitions of(Unary node) {
        Heading result = node.heading();
        HashMap<String, Formula> formulas = new HashMap<>();
        for (Attribute column : node.input().heading().dimensions()) {
            String name = node instanceof Rename rename ? rename.newName(column.name()) : column.name();
            formulas.put(name, result.isDimension(name) ? column.coordinate() : column.reference());
        }
        if (node instanceof Project project) {
            project.members().forEach(member -> formulas.put(member.name(), member.formula()));
            return new Definitions(formulas);
        }
        for (Attribute column : node.input().heading().members()) {
            formulas.put(
                    node instanceof Rename rename ? rename.newName(column.name()) : column.name(), column.reference());
        }
        if (node instanceof Push push) {
            formulas.put(
                    push.member(),
                    node.input().heading().dimension(push.dimension()).reference());
        } else if (node instanceof Pull pull) {
            formulas.put(pull.dimension(), formulas.remove(pull.member()));
        } else if (node instanceof Widen widen) {
            formulas.remove(widen.dimension());
        }
        return new Definitions(formulas);
    }

    /** The keys that these granularities of a merge all have, or all lack. */
    static Definitions ofKeys(Merge merge, List<Set<String>> granularities) {
        HashMap<String, Formula> formulas = new HashMap<>();
        for (Binding key : merge.keys()) {
            int having = granularities.count(set -> set.contains(key.name()));
            if (having == 0) {
                formulas.put(
                        key.name(), new Formula.Literal(All.ALL, key.formula().type()));
            } else if (having == granularities.size()) {
                formulas.put(key.name(), key.formula());
            }
        }
        return new Definitions(formulas);
    }

    /** Whether the node only moves or renames columns, and cannot fail. */
    static boolean reshapes(Plan node) {
        return node instanceof Push
                || node instanceof Pull
                || node instanceof Rename
                || node instanceof Declare
                || (node instanceof Destroy destroy && !destroy.needsCheck());
    }

    /** The definitions that these formulas read, of those that there are. */
    List<Binding> readBy(List<Formula> readers) {
        return readers.flatMap(Formulas::columns)
                .distinct()
                .flatMap(name -> Option.of(formulas.get(name)).map(formula -> new Binding(name, formula)));
    }

    /** The formula over the input. See {@link #inline(List, Heading)}. */
    Option<Formula> inline(Formula formula, Heading input) {
        return inline(List.of(formula), input).map(List::head);
    }

    /** The formulas over the input; none if a definition is missing or opaque, or the result is too large. */
    Option<List<Formula>> inline(List<Formula> readers, Heading input) {
        List<String> names = readers.flatMap(Formulas::columns).distinct();
        if (!names.forAll(formulas::containsKey)) {
            return Option.none();
        }
        List<Formula> computed = names.map(formulas::get)
                .filter(formula -> Formulas.column(formula).isEmpty());
        if (computed.exists(Faults::isOpaque)) {
            return Option.none();
        }
        List<Formula> inlined = readers.map(this::substitute);
        if (computed.isEmpty()) {
            return Option.of(inlined);
        }
        if (operations(inlined) > operations(readers) + operations(computed) + MOST_GROWTH
                || depth(inlined) > Math.max(DEEPEST, Math.max(depth(readers), depth(computed)))) {
            return Option.none();
        }
        // A database computes a constant before it reads any row, so one that fails would do so where no cell did.
        List<Formula> folded = inlined.map(formula -> Folding.fold(formula, input));
        return Option.when(!folded.exists(Folding::hasFailingConstant), folded);
    }

    /** The formula with each column that has a definition replaced by it. */
    Formula substitute(Formula formula) {
        if (formula instanceof Formula.Coordinate whole) {
            return formulas.getOrDefault(whole.name(), whole);
        } else if (formula instanceof Formula.Reference reference) {
            Formula value = formulas.getOrDefault(reference.name(), reference);
            return value instanceof Formula.Coordinate kept
                    ? new Formula.Reference(kept.name(), kept.type())
                    : isAll(value) ? new Formula.Literal(null, value.type()) : value;
        } else if (Formulas.isCall(formula, Scalar.IS_ALL)
                && formula.children().head() instanceof Formula.Coordinate tested) {
            Formula value = substitute(tested);
            return value instanceof Formula.Coordinate
                    ? formula.withChildren(List.of(value))
                    : isAll(value) ? Formulas.TRUE : Formulas.FALSE;
        }
        return formula.children().isEmpty()
                ? formula
                : formula.withChildren(formula.children().map(this::substitute));
    }

    private static boolean isAll(Formula formula) {
        return formula instanceof Formula.Literal literal && literal.value() == All.ALL;
    }

    private static int operations(List<Formula> formulas) {
        int count = 0;
        for (Formula formula : formulas) {
            count += formula.children().isEmpty() ? 0 : 1 + operations(formula.children());
        }
        return count;
    }

    private static int depth(List<Formula> formulas) {
        int deepest = 0;
        for (Formula formula : formulas) {
            deepest = Math.max(deepest, 1 + depth(formula.children()));
        }
        return deepest;
    }
}
