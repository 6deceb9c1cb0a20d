package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** The cells of a source. */
@Value.Immutable
public abstract non-sealed class Scan extends Plan {
    public static Scan of(Source source, List<String> columns, TypedExpression hint) {
        return ImmutableScan.create(source, columns, hint);
    }

    public abstract Source source();

    /** The columns to read. Where a dimension is left out, several cells may share a position. */
    public abstract List<String> columns();

    /** A condition that the source may use to skip cells. A node above still tests it. */
    public abstract TypedExpression hint();

    @Override
    Heading deriveHeading() {
        Heading whole = source().heading();
        whole.check(hint());
        return columns().equals(whole.names()) ? whole : whole.select(columns().toJavaSet()::contains);
    }

    public static Scan of(Source source) {
        return of(source, source.heading().names(), Expressions.TRUE);
    }

    @Override
    public List<Plan> inputs() {
        return List.empty();
    }

    @Override
    Plan over(List<Plan> inputs) {
        return this;
    }

    @Override
    public List<InputColumns> requiredColumns(Predicate<String> wanted) {
        return List.empty();
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.scan(this);
    }

    @Override
    public String toString() {
        String hinted = hint().equals(Expressions.TRUE) ? "" : " hint " + ExpressionText.of(hint());
        return "scan " + Spelling.name(source().name())
                + columns().map(Spelling::name).mkString(" (", ", ", ")") + hinted;
    }
}
