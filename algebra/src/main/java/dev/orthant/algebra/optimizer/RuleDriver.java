package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.optimizer.Rewrite.Pass;
import dev.orthant.algebra.optimizer.Rewrite.Rule;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import dev.orthant.algebra.plan.PlanFold.Visit;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Set;

/** Applies rewrites to plans from the top down, keeping shared nodes shared. It ends even if a rule always fires. */
final class RuleDriver {
    private static final int MOST_WALKS = 12;
    private static final int FIRINGS_PER_NODE = 50;

    /** As deep as a written plan may be, which engines are known to cope with. */
    private static final int DEEPEST = 1000;

    private final boolean strict;
    private final SizeEstimator estimates = new SizeEstimator();
    private final Fallibility errors = new Fallibility();
    private List<Rewrite> fired = List.empty();
    private PlanGraph graph;
    private int firingsLeft;

    /** @param strict whether a rewrite that breaks the schema throws an exception, or is only skipped */
    RuleDriver(List<Plan> roots, boolean strict) {
        this.graph = new PlanGraph(roots);
        this.strict = strict;
    }

    List<Plan> roots() {
        return graph.roots();
    }

    boolean has(Class<? extends Plan> kind) {
        return graph.nodes().exists(kind::isInstance);
    }

    /** Each rewrite as often as it fired, the latest first. */
    List<Rewrite> fired() {
        return fired;
    }

    /** Whether the pass changed anything. */
    boolean run(Pass pass) {
        List<Plan> after;
        try {
            after = pass.apply(graph, new RuleContext(graph, estimates, errors));
            roots().zip(after).forEach(pair -> validate(pair._1(), pair._2()));
        } catch (IllegalArgumentException error) {
            broke(pass, error);
            return false;
        }
        boolean changed = accept(after);
        if (changed) {
            count(pass);
        }
        return changed;
    }

    /** Applies the rules until none fires, and tells whether any did. */
    boolean run(List<Rule> rules) {
        for (int walks = 0; walks < MOST_WALKS; walks++) {
            List<Rewrite> before = fired;
            if (!accept(walk(rules))) {
                fired = before;
                return walks > 0;
            }
        }
        return true;
    }

    private boolean accept(List<Plan> after) {
        if (Identity.sameElements(roots(), after)
                || !roots().corresponds(after, (old, now) -> now.depth() <= Math.max(DEEPEST, old.depth()))) {
            return false;
        }
        graph = new PlanGraph(after);
        return true;
    }

    private List<Plan> walk(List<Rule> rules) {
        RuleContext context = new RuleContext(graph, estimates, errors);
        firingsLeft = FIRINGS_PER_NODE * graph.nodes().size();
        Set<Plan> entered = Identity.newSet();
        PlanFold<Plan> rewritten = new PlanFold<>(node -> {
            if (!entered.add(node)) {
                // A rule has put new nodes on top of this one, and the walk has come down to it again.
                return Visit.stop(node);
            }
            Plan result = rewrite(node, rules, context);
            // A node that is replaced by a shared input must become whatever the other readers of that input get.
            return !Identity.same(result, node) && graph.isShared(result)
                    ? new Visit<>(List.of(result), List::head)
                    : new Visit<>(result.inputs(), result::withInputs);
        });
        return roots().map(rewritten::of);
    }

    private Plan rewrite(Plan node, List<Rule> rules, RuleContext context) {
        Plan current = node;
        List<Rule> untried = rules;
        while (!untried.isEmpty() && firingsLeft > 0) {
            Option<Plan> better = attempt(untried.head(), current, context);
            if (better.isEmpty()) {
                untried = untried.tail();
                continue;
            }
            count(untried.head());
            firingsLeft--;
            current = better.get();
            untried = graph.isShared(current) ? List.empty() : rules;
        }
        return current;
    }

    private Option<Plan> attempt(Rule rule, Plan node, RuleContext context) {
        try {
            Option<Plan> better = rule.apply(node, context);
            if (!better.isEmpty()) {
                validate(node, better.get());
            }
            return better;
        } catch (IllegalArgumentException error) {
            broke(rule, error);
            return Option.none();
        }
    }

    /** Each node has checked its own expressions and names as it was made, so only the result is left to compare. */
    private static void validate(Plan before, Plan after) {
        Heading was = before.heading();
        Heading is = after.heading();
        if (!was.hasSchemaOf(is)) {
            throw new IllegalArgumentException(was.schema() + " became " + is.schema());
        }
    }

    private void broke(Rewrite rewrite, IllegalArgumentException error) {
        if (strict) {
            throw new IllegalStateException(
                    "The rule `" + rewrite.name() + "` broke the plan: " + error.getMessage(), error);
        }
    }

    private void count(Rewrite rewrite) {
        fired = fired.prepend(rewrite);
    }
}
