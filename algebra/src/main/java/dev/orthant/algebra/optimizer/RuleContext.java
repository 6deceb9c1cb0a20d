package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;

/** What a rule can ask beyond its own node: who reads it, how large it is, and what may fail. */
record RuleContext(PlanGraph graph, SizeEstimator estimates, Fallibility errors) {
    /** Whether a rule may take this input apart. An input with other readers would then be computed twice. */
    boolean owns(Plan input) {
        return !graph.isShared(input);
    }

    /** The terms that cannot fail, and so may be tested on any cells and in any order. */
    List<TypedExpression> safeTerms(Selection filter) {
        return filter.terms().filter(term -> !errors.mayFail(term, filter.input()));
    }

    double cells(Plan plan) {
        return estimates.of(plan).cells();
    }
}
