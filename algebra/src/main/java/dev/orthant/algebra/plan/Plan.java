package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;
import org.immutables.value.Value;

/**
 * A node of a query: a source, one of the six operators, or a shortcut that has a definition in them. Several nodes may
 * read one input, so walk a plan with {@link Plans} or {@link PlanFold}.
 *
 * <p>A node describes itself to the optimizer and the engines. It must say what it reads, and override
 * {@link #constraint} if it checks anything. The other defaults only forgo a faster way to run it.
 */
public abstract sealed class Plan permits Scan, Unary, Join, ThetaJoin, Append, Check, Combine {
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        return deriveHeading();
    }

    /** Checks the node's names and types against its inputs, and gives the heading of its result. */
    abstract Heading deriveHeading();

    public abstract List<Plan> inputs();

    /** The same operation on these inputs, from the same origin. It is this very node if they are its own. */
    public final Plan withInputs(List<Plan> inputs) {
        return Identity.sameElements(inputs, inputs()) ? this : over(inputs).withOrigin(origin());
    }

    abstract Plan over(List<Plan> inputs);

    /** For each input, in order, the columns that this node needs of it to give the wanted columns. */
    public abstract List<InputColumns> requiredColumns(Predicate<String> wanted);

    /**
     * Whether the node treats each cell of the input at this index by itself. That input may then come a batch at a time,
     * and the results for the batches together are the result for the whole.
     */
    public boolean isCellwise(int input) {
        return false;
    }

    /** The column of the input at this index that a column of the result is known to equal, ALL included. */
    public Option<String> copiedColumn(int input, String column) {
        return Option.none();
    }

    /** What the node checks as it runs. The check must be made even if nothing reads the node's columns. */
    public Option<Constraint> constraint() {
        return Option.none();
    }

    @Value.Default
    @Value.Auxiliary
    @Value.Parameter(false)
    public Origin origin() {
        return Origin.UNKNOWN;
    }

    public abstract Plan withOrigin(Origin origin);

    /** The number of nodes on the longest path to a source. */
    @Value.Derived
    @Value.Auxiliary
    public int depth() {
        int deepest = 0;
        for (List<Plan> rest = inputs(); !rest.isEmpty(); rest = rest.tail()) {
            deepest = Math.max(deepest, rest.head().depth());
        }
        return deepest + 1;
    }

    public abstract <R> R accept(PlanVisitor<R> visitor);

    /** This node alone, on one line. */
    @Override
    public abstract String toString();
}
