package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.Map;

/** A node that compares a cell only with the other cells of its partition, and changes none of their columns. */
public abstract sealed class Partitioned extends Unary permits Top, Window {
    /** Cells that agree on these are in one partition. These also tell granularities apart. */
    public abstract List<TypedExpression> partition();

    public abstract Partitioned withPartition(List<TypedExpression> partition);

    @Override
    public final Cardinality cardinality() {
        return Cardinality.SUBSET;
    }

    @Override
    public final Map<String, TypedExpression> definitions() {
        return input().heading().identity();
    }
}
