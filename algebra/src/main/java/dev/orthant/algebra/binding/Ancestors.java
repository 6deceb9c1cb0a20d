package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.AncestorJoin;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Circle;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;

/** The level after {@code ->*}, which stands for a value of the level below and for all above that value. */
record Ancestors(HierarchyDefinition hierarchy, int level) {
    private Attribute child() {
        return HierarchyLookup.column(hierarchy, level - 1);
    }

    private Attribute parent() {
        return HierarchyLookup.column(hierarchy, level);
    }

    /** The level, for values of this type below it. One that the hierarchy does not list stands at the level too. */
    Attribute column(Type below) {
        Type type = Types.common(Types.common(child().type(), parent().type()).orElseThrow(), below)
                .orElseThrow(() -> ErrorCode.TYPE_MISMATCH.error("The level " + Spelling.quoted(parent().name())
                        + " of " + Spelling.quoted(hierarchy.name()) + " is "
                        + parent().type().kind() + ", but it is looked up from " + below.kind() + "."));
        return new Attribute(parent().name(), type)
                .withOrder(parent().declaredOrder().orElse(child().declaredOrder()));
    }

    /** The cells, each repeated along a new dimension for a column's value and for those above it. */
    Plan spread(Plan cells, String column, String dimension) {
        Attribute ancestor = column(cells.heading().column(column).type());
        TypedExpression child = Signatures.cast(child().reference(), ancestor.type());
        TypedExpression parent = Signatures.cast(parent().reference(), ancestor.type());
        // This drops the roots, whose parent is null or the value itself.
        Plan rows = Filter.of(hierarchy.source().get().plan(), Expressions.call(Scalar.NOT_EQUAL, child, parent));
        Plan links = Merge.of(
                rows,
                List.of(new NamedExpression(child().name(), child), new NamedExpression(parent().name(), parent)),
                List.empty());
        ViolationMessage message = ViolationMessage.of("no circle in " + Spelling.name(hierarchy.name()))
                .text("In the hierarchy " + Spelling.quoted(hierarchy.name()) + ", the "
                        + Spelling.quoted(hierarchy.name(level - 1)) + " ")
                .value(child().name())
                .text(" is on a circle: following " + Spelling.quoted(hierarchy.name(level))
                        + " from it leads back to it. Mend the data, so that every path ends at a root.");
        return AncestorJoin.of(cells, Check.of(links, Circle.of(links), message), column, ancestor.withName(dimension));
    }
}
