package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** A node that only copies, moves, renames or drops columns. */
public abstract sealed class Reshaping extends Unary permits Push, Pull, Destroy, Rename, Declare, Reorder {
    /** For each column of the result, in order, the input column that it comes from: by default, its namesake. */
    public List<String> sourceColumns() {
        return heading().names();
    }

    @Override
    public Cardinality cardinality() {
        return Cardinality.ONE_TO_ONE;
    }

    @Override
    public final Map<String, TypedExpression> definitions() {
        Heading input = input().heading();
        int dimensions = heading().dimensions().size();
        Map<String, TypedExpression> definitions = new HashMap<>();
        List<String> sources = sourceColumns();
        for (String name : heading().names()) {
            Attribute source = input.column(sources.head());
            sources = sources.tail();
            boolean staysDimension = definitions.size() < dimensions && input.isDimension(source.name());
            definitions.put(name, staysDimension ? source.coordinate() : source.reference());
        }
        return definitions;
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input());
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.reshape(this);
    }
}
