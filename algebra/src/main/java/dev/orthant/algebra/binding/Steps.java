package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;

/** The table of steps: from a step as written to its plan. */
public final class Steps {
    /** Far above real use, and low enough that every walk over a plan fits a thread's stack. */
    private static final int MAX_DEPTH = 1000;

    private Steps() {}

    public static Pipeline read(Source source, Guards guards) {
        Plan scan = Scan.of(source).withOrigin(new Origin("source", null));
        return new Pipeline(Option.none(), new Step.Read(source), new Stage(scan, guards));
    }

    /** Reads a source that may have two rows at one position, which is then a fault. */
    public static Pipeline readChecked(Source source) {
        Pipeline read = read(source, Guards.NONE);
        List<Binding> position = source.heading().dimensions().map(each -> new Binding(each.name(), each.coordinate()));
        return new Pipeline(Option.none(), read.step(), read.stage().withPlan(Reshaping.unique(read.plan(), position)));
    }

    public static Pipeline append(Pipeline input, Step step) {
        Stage stage;
        try {
            stage = plan(input, step);
        } catch (QueryException fault) {
            throw Remarks.added(fault, input.plan());
        }
        if (stage.plan().depth() > MAX_DEPTH || input.length() >= MAX_DEPTH) {
            throw new LimitException("This query is more than " + Spelling.count(MAX_DEPTH)
                    + " operations long. Run its first part, and go on from the cube that this gives.");
        }
        Plan stamped = Plans.stamp(stage.plan(), Origin.UNKNOWN, new Origin(spelling(step), null));
        return new Pipeline(Option.of(input), step, stage.withPlan(stamped));
    }

    /** The pipeline with a place for the faults that its last step meets while it runs. */
    public static Pipeline locate(Pipeline pipeline, Location location) {
        Plan plan = pipeline.plan();
        if (plan.origin().location() != null) {
            // The last step changed nothing, so this node is an earlier one's.
            return pipeline;
        }
        Plan stamped = Plans.stamp(plan, plan.origin(), new Origin(plan.origin().step(), location));
        return new Pipeline(
                pipeline.previous(), pipeline.step(), pipeline.stage().withPlan(stamped));
    }

    private static Stage plan(Pipeline pipeline, Step step) {
        Stage input = pipeline.stage();
        if (step instanceof Step.Dimensions dimensions) {
            return Reshaping.dimensions(input, dimensions);
        } else if (step instanceof Step.Push push) {
            return Reshaping.push(input, push);
        } else if (step instanceof Step.Pull pull) {
            return Reshaping.pull(input, pull);
        } else if (step instanceof Step.Destroy destroy) {
            return Reshaping.destroy(input, destroy);
        } else if (step instanceof Step.Rename rename) {
            return Reshaping.rename(input, rename);
        } else if (step instanceof Step.Restrict restrict) {
            return Filtering.restrict(input, restrict);
        } else if (step instanceof Step.RestrictToExtreme restrict) {
            return Filtering.restrict(input, restrict);
        } else if (step instanceof Step.RestrictDomain restrict) {
            return Filtering.restrict(input, restrict);
        } else if (step instanceof Step.Where where) {
            return Filtering.where(input, where);
        } else if (step instanceof Step.Top top) {
            return Filtering.top(input, top);
        } else if (step instanceof Step.Derive derive) {
            return Deriving.derive(input, derive);
        } else if (step instanceof Step.Select select) {
            return Deriving.select(input, select);
        } else if (step instanceof Step.Fill fill) {
            return Filling.fill(input, fill);
        } else if (step instanceof Step.Merge merge) {
            return Merging.merge(input, merge);
        } else if (step instanceof Step.By by) {
            return Merging.by(input, by);
        } else if (step instanceof Step.Drill drill) {
            return Drilling.drill(pipeline, drill);
        }
        Step.Binary binary = (Step.Binary) step;
        return switch (binary.pairing()) {
            case JOIN, LEFT_JOIN, FULL_JOIN, CROSS_JOIN -> Joining.join(input, binary);
            case ASSOCIATE, LEFT_ASSOCIATE -> Associating.associate(input, binary);
            case UNION, INTERSECT -> SetOperations.combine(input, binary);
            case EXCEPT, EXCEPT_POSITIONS -> SetOperations.except(input, binary);
        };
    }

    /** The word that starts the step in a script. */
    static String spelling(Step step) {
        if (step instanceof Step.Binary binary) {
            return binary.pairing().spelling();
        } else if (step instanceof Step.Top top) {
            return top.descending() ? "top" : "bottom";
        } else if (step instanceof Step.RestrictToExtreme || step instanceof Step.RestrictDomain) {
            return "restrict";
        }
        return step.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
}
