package dev.orthant.algebra.explain;

import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.optimizer.SizeEstimator;
import dev.orthant.algebra.plan.ExecutionListener;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.Locale;

/** A plan as written and as optimized, with the rules in between. Each is a numbered list in the order of running. */
public final class Explanation implements ExecutionListener {
    private static final double NANOS_PER_MILLI = 1e6;

    private final Plan written;
    private final Option<Optimizer.Result> optimized;
    private final SizeEstimator estimates = new SizeEstimator();
    private final IdentityHashMap<Plan, String> measures = new IdentityHashMap<>();

    public Explanation(Plan written, boolean optimizes) {
        this(written, Option.when(optimizes, () -> Optimizer.optimize(written)));
    }

    public Explanation(Plan written, Option<Optimizer.Result> optimized) {
        this.written = written;
        this.optimized = optimized;
    }

    /** The plan that runs. */
    public Plan plan() {
        return optimized.map(Optimizer.Result::plan).getOrElse(written);
    }

    /** Records what a node of {@link #plan} really gave. */
    @Override
    public void finished(Plan node, long cells, long nanos) {
        measures.put(node, Spelling.count(cells, "cell") + " in " + millis(nanos));
    }

    @Override
    public void remarked(Plan node, String remark) {
        measures.merge(node, remark, (measure, more) -> measure + ", " + more);
    }

    /** The line that ends an analysis. */
    public static String total(long cells, long nanos) {
        return "\nResult: " + Spelling.count(cells, "cell") + " in " + millis(nanos) + "\n";
    }

    public String text() {
        if (optimized.isEmpty()) {
            return "Plan as written (the rules are off)\n" + lines(written, true);
        }
        Map<String, Integer> fired = optimized.get().fired();
        if (fired.isEmpty()) {
            return "Plan as written (no rule fired)\n" + lines(plan(), true);
        }
        List<String> rules = fired.toList()
                .map(rule -> "  " + rule._1() + (rule._2() > 1 ? " (" + rule._2() + " times)" : "") + "\n");
        return "Plan as written\n" + lines(written, false) + "\nRules fired\n" + rules.mkString()
                + "\nPlan as optimized\n" + lines(plan(), true);
    }

    /** @param runs whether this is the plan that runs, whose nodes get their sizes and times */
    private String lines(Plan plan, boolean runs) {
        List<Plan> nodes = Plans.nodes(plan);
        int width = Integer.toString(nodes.size()).length() + 2;
        IdentityHashMap<Plan, Integer> numbers = new IdentityHashMap<>();
        StringBuilder text = new StringBuilder();
        for (Plan node : nodes) {
            String number = Integer.toString(numbers.size() + 1);
            List<Integer> inputs = node.inputs().map(numbers::get);
            String from =
                    inputs.isEmpty() || inputs.equals(List.of(numbers.size())) ? "" : inputs.mkString("[", ", ", "] ");
            numbers.put(node, numbers.size() + 1);
            text.append(" ".repeat(width - number.length()) + number + "  " + from);
            text.append(Spelling.escaped(node.toString()) + (runs ? "  # " + size(node) : "") + "\n");
            if (runs && node instanceof Merge merge) {
                for (String line : MergeText.of(merge, estimates.of(merge.input()))) {
                    text.append(" ".repeat(width + 4) + Spelling.escaped(line) + "\n");
                }
            }
        }
        return text.toString();
    }

    private String size(Plan node) {
        long guess = (long) Math.ceil(estimates.of(node).cells());
        String measure = measures.get(node);
        return measure == null
                ? "about " + Spelling.count(guess, "cell")
                : measure + ", estimated " + Spelling.count(guess);
    }

    private static String millis(long nanos) {
        return String.format(Locale.ROOT, "%,.1f ms", nanos / NANOS_PER_MILLI);
    }
}
