package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.LinkedHashSet;

/** Puts materialized cubes in the place of the subqueries that they can answer. Plans that share nodes still do. */
public final class ViewRewriter {
    /** A merge with more granularities is answered from one cuboid or not at all. */
    private static final int MOST_PARTS = 64;

    private final ViewCatalog catalog;
    private final boolean derives;
    private final PlanInterner interner;
    private final PlanFold<Plan> answered = PlanFold.bottomUp(Plan::withInputs);
    private final PlanFold<Plan> resolved = PlanFold.bottomUp(Plan::withInputs);
    private final HashMap<String, LinkedHashSet<String>> uses = new HashMap<>();
    private final HashMap<String, String> refusals = new HashMap<>();

    /** A cuboid that might answer a merge. */
    record Candidate(MaterializedView view, CuboidLayout layout, MaterializedCuboid cuboid) {}

    private record Answer(Candidate from, Plan plan) {}

    /** @param derives false to use a cube only for its own query */
    ViewRewriter(ViewCatalog catalog, boolean derives) {
        this.catalog = catalog;
        this.derives = derives;
        interner = catalog.interner();
    }

    /** A plan that gives the same cube. */
    public synchronized Plan rewrite(Plan plan) {
        return Plans.replace(answer(plan), catalog::withFacts, resolved);
    }

    /** The same, with the placeholder wherever the facts are still needed. */
    Plan answer(Plan plan) {
        return Plans.replace(interner.of(plan), this::replacement, answered);
    }

    /** Whether a plan so far has read a materialized cube. */
    public synchronized boolean usedAny() {
        return !uses.isEmpty();
    }

    /** For each materialized cube, how the plans so far have used it or why they have not. */
    public synchronized String explain() {
        return catalog.views()
                .map(view -> "  " + Spelling.escapedName(view.name()) + ": " + verdict(view) + "\n")
                .mkString("Materialized cubes\n", "", "\n");
    }

    private String verdict(MaterializedView view) {
        LinkedHashSet<String> usages = uses.get(view.name());
        if (usages != null) {
            return "used " + String.join(", and ", usages);
        }
        String noMatch = view.merges().isEmpty()
                ? "it keeps no totals, so it answers only its own query"
                : "no step is left that it could answer";
        String reason = derives ? noMatch : "the rules are off, so it answers only its own query";
        return "not used: " + refusals.getOrDefault(view.name(), reason);
    }

    private Option<Plan> replacement(Plan node) {
        for (MaterializedView view : catalog.views()) {
            if (view.plan().equals(node)) {
                return Option.of(whole(view, node, view.cells().get()));
            }
        }
        for (MaterializedView view : catalog.views()) {
            for (MaterializedMerge kept :
                    view.merges().filter(kept -> kept.merge().equals(node))) {
                return Option.of(whole(view, node, kept.cells()));
            }
        }
        return derives && node instanceof Merge merge ? derived(merge) : Option.none();
    }

    private Plan whole(MaterializedView view, Plan node, Table cells) {
        use(view, "as it is (" + Spelling.count(cells.size(), "cell") + ")");
        return Plans.scan(view.name(), node.heading(), cells).withOrigin(node.origin());
    }

    private Option<Plan> derived(Merge merge) {
        MergeSignature signature = MergeSignature.of(merge);
        List<Candidate> candidates = catalog.views()
                .flatMap(view -> view.merges()
                        .filter(kept -> fits(view, signature, kept.layout()))
                        .flatMap(kept -> kept.cuboids().map(cuboid -> new Candidate(view, kept.layout(), cuboid))))
                .sortBy(candidate -> candidate.cuboid.size());
        List<Set<String>> all = merge.granularities();
        return smallest(merge, signature, all, candidates)
                .map(List::of)
                .orElse(() -> all.size() > 1 && all.size() <= MOST_PARTS
                        ? Option.traverse(all, set -> smallest(merge, signature, List.of(set), candidates))
                                .map(Seq::toList)
                        : Option.none())
                .flatMap(answers -> accept(merge, answers, candidates));
    }

    private boolean fits(MaterializedView view, MergeSignature signature, CuboidLayout layout) {
        try {
            CuboidRewrite.remainingTerms(signature, layout);
            return true;
        } catch (RewriteRefusal refusal) {
            boolean closer = signature.base().equals(layout.signature.base()) || layout.signature.repeatsFacts();
            refusals.merge(view.name(), refusal.reason(), (before, now) -> closer ? now : before);
            return false;
        }
    }

    /** The candidates ascend in size, so a cube's last refusal is that of its finest cuboid. */
    private Option<Answer> smallest(
            Merge merge, MergeSignature signature, List<Set<String>> granularities, List<Candidate> candidates) {
        for (Candidate each : candidates) {
            try {
                Plan plan = CuboidRewrite.of(merge, signature, granularities, each, catalog);
                return Option.of(new Answer(each, plan));
            } catch (RewriteRefusal refusal) {
                refusals.put(each.view.name(), refusal.reason());
            }
        }
        return Option.none();
    }

    private Option<Plan> accept(Merge merge, List<Answer> answers, List<Candidate> candidates) {
        Plan plan = answers.size() == 1
                ? answers.head().plan
                : Append.of(answers.map(Answer::plan), false).withOrigin(merge.origin());
        if (!plan.heading().equals(merge.heading())) {
            answers.forEach(answer -> refusals.put(answer.from.view.name(), "its totals would mix with other cells"));
            return Option.none();
        }
        for (Answer answer : answers) {
            MaterializedCuboid cuboid = answer.from.cuboid;
            String keys = cuboid.keys().map(Spelling::name).mkString("(", ", ", ")");
            use(answer.from.view, "by " + Spelling.escaped(keys) + " (" + Spelling.count(cuboid.size(), "cell") + ")");
            String smaller = Spelling.quoted(answer.from.view.name()) + " answers from no more cells";
            candidates.dropUntil(answer.from::equals).forEach(later -> refusals.put(later.view.name(), smaller));
        }
        return Option.of(plan);
    }

    private void use(MaterializedView view, String how) {
        uses.computeIfAbsent(view.name(), unused -> new LinkedHashSet<>()).add(how);
    }
}
