package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.lineage.CellwiseLineage;
import dev.orthant.algebra.binding.lineage.JoinLineage;
import dev.orthant.algebra.binding.lineage.Lineage;
import dev.orthant.algebra.binding.lineage.MergeLineage;
import dev.orthant.algebra.binding.lineage.TracedCells;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Cardinality;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.NearestJoin;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.Map;

/** Carries the lineage of a step's inputs through the nodes that it has added, and looks at each for warnings. */
public final class StepAnalysis {
    private final WrittenStep written;
    private final WarningList warnings = new WarningList();
    private final AggregateWarnings aggregates;
    private final DateWarnings dates;
    private final OrderWarnings orders;
    private final MarkWarnings marks;
    private final List<Pipeline> others;
    private final PlanFold<TracedCells> fold = new PlanFold<>(this::enter);
    private final Lineage lineage;

    /** The step's own nodes in its plan must have no origin yet. */
    public StepAnalysis(Pipeline input, Step step, Plan plan) {
        written = new WrittenStep(step, input.plan().heading());
        aggregates = new AggregateWarnings(written, warnings);
        dates = new DateWarnings(written, warnings);
        orders = new OrderWarnings(written, warnings);
        marks = new MarkWarnings(written, warnings);
        others = written.others();
        others.prepend(input).forEach(this::seed);
        if (step instanceof Step.Drill) {
            Pipeline upstream = input;
            while (!(upstream.step() instanceof Step.By)) {
                upstream = upstream.previous().get();
            }
            seed(upstream.previous().get());
        }
        lineage = withParents(fold.of(plan).lineage());
        new MatchWarnings(written, input.plan(), warnings).check();
        new GroupWarnings(written, warnings).check();
        marks.checkNullTests();
        marks.checkPercentages();
    }

    public Lineage lineage() {
        return lineage;
    }

    /** The step's own. */
    public List<Diagnostic> warnings() {
        return warnings.all();
    }

    /** The queries that the step reads besides its input. */
    public List<Pipeline> others() {
        return others;
    }

    /** The warnings of listing cells in the order of a column, which holds the values of this key. */
    public static List<Diagnostic> ofSort(BoundPlan cube, String column, UnresolvedExpression key) {
        WarningList warnings = new WarningList();
        OrderWarnings.check(traced(cube), cube.heading().column(column).reference(), key, warnings);
        return warnings.all();
    }

    private void seed(Pipeline pipeline) {
        fold.put(pipeline.plan(), traced(pipeline.bound()));
    }

    private static TracedCells traced(BoundPlan cube) {
        return new TracedCells(cube.heading(), cube.fanOut().lineage());
    }

    private static boolean isOwn(Plan node) {
        return Identity.same(node.origin(), Origin.UNKNOWN) && !node.inputs().isEmpty();
    }

    private PlanFold.Visit<TracedCells> enter(Plan node) {
        if (!isOwn(node)) {
            return PlanFold.Visit.stop(new TracedCells(node.heading(), Lineage.ofSource(node.heading())));
        }
        return new PlanFold.Visit<>(node.inputs(), inputs -> {
            aggregates.check(node, inputs.head());
            dates.check(node, inputs);
            orders.check(node, inputs);
            marks.checkDashes(node);
            return new TracedCells(node.heading(), lineage(node, inputs));
        });
    }

    private Lineage lineage(Plan node, List<TracedCells> inputs) {
        TracedCells first = inputs.head();
        if (node instanceof Merge merge) {
            return new MergeLineage(merge, first, fold.of(cellsBelow(merge.input()))).result();
        } else if (node instanceof Join join) {
            return written.step instanceof Step.Fill fill && join.kind() == Join.Kind.FULL
                    ? JoinLineage.filled(
                            first,
                            fill.dimension().findIn(written.input.names()).get())
                    : JoinLineage.of(join, first, inputs.last());
        } else if (node instanceof NearestJoin join) {
            return JoinLineage.of(join, first, inputs.last());
        } else if (node instanceof Append append) {
            return JoinLineage.of(append, inputs);
        } else if (node instanceof Project project && choosesSides()) {
            return CellwiseLineage.projected(project, first, true);
        } else if (node instanceof Unary unary) {
            return unary.cardinality() == Cardinality.REGROUP
                    ? Lineage.ofSource(node.heading())
                    : CellwiseLineage.of(unary, first);
        }
        Map<String, TypedExpression> passedOn = first.heading().identity();
        passedOn.keySet()
                .removeIf(name -> !first.heading().isDimension(name)
                        && node.copiedColumn(0, name).isEmpty());
        return CellwiseLineage.defined(node.heading(), passedOn, first);
    }

    private boolean choosesSides() {
        return written.step instanceof Step.Fill
                || (written.step instanceof Step.Binary binary
                        && binary.operation() == Step.BinaryOperation.UNION
                        && binary.elements().isEmpty());
    }

    /** The cells as they were before this step looked up their parents. */
    private static Plan cellsBelow(Plan cells) {
        Plan node = cells;
        while (isOwn(node) && node.isCellwise(0)) {
            node = node.inputs().head();
        }
        return node;
    }

    /** Of two keys with many parents, the finer one determines the other if each of its values has one parent. */
    private Lineage withParents(Lineage result) {
        List<KeyClause.Single> keys = written.keys()
                .filter(key -> key.expression().bare() instanceof Level level
                        && level.hierarchy().hasMany(0, level.index()));
        Lineage known = result;
        for (KeyClause.Single finer : keys) {
            for (KeyClause.Single coarser : keys) {
                Level from = (Level) finer.expression().bare();
                Level to = (Level) coarser.expression().bare();
                if (from.hierarchy().equals(to.hierarchy())
                        && from.start().isEmpty()
                        && to.start().isEmpty()
                        && from.index() < to.index()
                        && !from.hierarchy().hasMany(from.index(), to.index())) {
                    known = known.withDependency(
                            finer.name().map(Name::text).getOrElse(from.name()),
                            coarser.name().map(Name::text).getOrElse(to.name()));
                }
            }
        }
        return known;
    }
}
