package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.binding.warning.StepAnalysis;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;

/** Binds a step: resolves its names, checks its types and builds its plan. */
public final class Binder {
    /** Far above real use, and low enough that every walk over a plan fits a thread's stack. */
    private static final int MAX_DEPTH = 1000;

    private Binder() {}

    public static Pipeline read(Source source, FanOutFacts fanOut) {
        Plan scan = Scan.of(source).withOrigin(new Origin("source", null));
        return new Pipeline(
                Option.none(), new Step.Read(source), new BoundPlan(scan, fanOut.ofSource(source.heading())));
    }

    /** Reads a source that may have two rows at one position, which is then an error. */
    public static Pipeline readChecked(Source source, FanOutFacts fanOut) {
        Pipeline read = read(source, fanOut);
        return read.withPlan(ReshapeBinder.unique(read.plan(), source.heading().keptDimensions()));
    }

    public static Pipeline append(Pipeline input, Step step) {
        Option<Pipeline> asked = step instanceof Step.Drill drill ? DrillBinder.askAgain(input, drill) : Option.none();
        if (asked.isDefined()) {
            return asked.get();
        }
        BoundPlan bound;
        try {
            bound = plan(input, step);
        } catch (QueryException error) {
            throw TextColumnHints.added(error, input.plan());
        }
        if (bound.plan().depth() > MAX_DEPTH || input.length() >= MAX_DEPTH) {
            throw ErrorCode.QUERY_TOO_LARGE.error(
                    "This query is more than " + Spelling.count(MAX_DEPTH) + " operations long.",
                    "Run its first part, and go on from the cube that this gives.");
        }
        StepAnalysis analysis = new StepAnalysis(input, step, bound.plan());
        Plan stamped = Plans.stamp(bound.plan(), Origin.UNKNOWN, new Origin(spelling(step), null));
        return input.then(
                step,
                new BoundPlan(stamped, bound.fanOut().withLineage(analysis.lineage())),
                analysis.others(),
                analysis.warnings());
    }

    /** The pipeline with the warnings of listing its cells by a column, which holds the values of this key. */
    public static Pipeline sorted(Pipeline pipeline, String column, UnresolvedExpression key) {
        List<Diagnostic> raised = StepAnalysis.ofSort(pipeline.bound(), column, key);
        return raised.isEmpty()
                ? pipeline
                : pipeline.withWarnings(pipeline.warnings().then(List.empty(), raised));
    }

    public static boolean ordersByNumber(Pipeline pipeline, String column) {
        Heading heading = pipeline.plan().heading();
        return new NumberReading(heading::orderOf)
                .ordersByNumber(heading.column(column).reference());
    }

    /** With one more member to sort by: the numbers that a column's texts stand for. Its author wrote no step to warn of. */
    public static Pipeline withNumber(Pipeline pipeline, String column, String member) {
        UnresolvedExpression number = new UnresolvedExpression.Apply(
                Scalar.MULTIPLY,
                List.of(UnresolvedExpression.Name.of(column), new UnresolvedExpression.Constant(1L, false)));
        return append(pipeline, new Step.Derive(List.of(new Assignment(UnresolvedExpression.Name.of(member), number))))
                .withWarnings(pipeline.warnings());
    }

    /** The pipeline with a location for the warnings and the run-time errors of its last step. */
    public static Pipeline locate(Pipeline unlocated, Location location) {
        Pipeline pipeline = unlocated.withWarningsAt(location);
        Plan plan = pipeline.plan();
        if (plan.origin().location() != null) {
            // The last step changed nothing, so this node is an earlier one's.
            return pipeline;
        }
        return pipeline.withPlan(
                Plans.stamp(plan, plan.origin(), new Origin(plan.origin().step(), location)));
    }

    private static BoundPlan plan(Pipeline pipeline, Step step) {
        BoundPlan input = pipeline.bound();
        if (step instanceof Step.Dimensions dimensions) {
            return ReshapeBinder.dimensions(input, dimensions);
        } else if (step instanceof Step.Push push) {
            return ReshapeBinder.push(input, push);
        } else if (step instanceof Step.Pull pull) {
            return ReshapeBinder.pull(input, pull);
        } else if (step instanceof Step.Destroy destroy) {
            return ReshapeBinder.destroy(input, destroy);
        } else if (step instanceof Step.Rename rename) {
            return ReshapeBinder.rename(input, rename);
        } else if (step instanceof Step.Restrict restrict) {
            return FilterBinder.restrict(input, restrict);
        } else if (step instanceof Step.RestrictToExtreme restrict) {
            return FilterBinder.restrict(input, restrict);
        } else if (step instanceof Step.RestrictDomain restrict) {
            return FilterBinder.restrict(input, restrict);
        } else if (step instanceof Step.Where where) {
            return FilterBinder.where(input, where);
        } else if (step instanceof Step.Top top) {
            return FilterBinder.top(input, top);
        } else if (step instanceof Step.Derive derive) {
            return DeriveBinder.derive(input, derive);
        } else if (step instanceof Step.Select select) {
            return DeriveBinder.select(input, select);
        } else if (step instanceof Step.Fill fill) {
            return FillBinder.fill(input, fill);
        } else if (step instanceof Step.Unpivot unpivot) {
            return UnpivotBinder.unpivot(input, unpivot);
        } else if (step instanceof Step.Ordering ordering) {
            return OrderBinder.order(input, ordering);
        } else if (step instanceof Step.Merge merge) {
            return MergeBinder.merge(input, merge);
        } else if (step instanceof Step.By by) {
            return MergeBinder.by(input, by);
        } else if (step instanceof Step.Drill drill) {
            return DrillBinder.drill(pipeline, drill);
        }
        Step.Binary binary = (Step.Binary) step;
        JoinSide left = new JoinSide(Side.LEFT, OrderBinder.adopt(input, binary));
        JoinSide right = new JoinSide(Side.RIGHT, binary.other().bound());
        return switch (binary.operation()) {
            case JOIN, LEFT_JOIN, FULL_JOIN, CROSS_JOIN -> new JoinBinder(left, right, binary).join();
            case ASSOCIATE, LEFT_ASSOCIATE -> new AssociateBinder(left, right, binary).associate();
            case UNION, INTERSECT -> new SetOperationBinder(left, right, binary).combine();
            case EXCEPT, EXCEPT_POSITIONS -> new SetOperationBinder(left, right, binary).except();
        };
    }

    /** Types an expression that reads no column. */
    public static TypedExpression constant(UnresolvedExpression expression) {
        return new CellScope(new Heading(List.empty(), List.empty()), "a constant").bind(expression);
    }

    /** The word that starts the step in a script. */
    static String spelling(Step step) {
        if (step instanceof Step.Binary binary) {
            return binary.operation().spelling();
        } else if (step instanceof Step.Top top) {
            return top.descending() ? "top" : "bottom";
        } else if (step instanceof Step.RestrictToExtreme || step instanceof Step.RestrictDomain) {
            return "restrict";
        } else if (step instanceof Step.Ordering) {
            return "order";
        }
        return step.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    public static long checkCount(long count, String step) {
        if (count < 0) {
            throw ErrorCode.INVALID_ARGUMENT.error(
                    "The count of " + Spelling.quoted(step) + " cannot be negative, but it is " + count + ".");
        }
        return count;
    }
}
