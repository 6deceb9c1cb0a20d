package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * The SQL that rounds a double may repeat its operand six times. A member such as {@code round(avg(x), 2)} is therefore
 * computed unrounded in a named query, and rounded from there.
 */
record Unrounded(StatementContext context, WithClause withClause) {
    private static final int MOST_SPELLINGS = 2;

    /** @param compute gives a block with a field for each of the members that it is given */
    SelectBuilder roundedLast(List<NamedExpression> members, Function<List<NamedExpression>, SelectBuilder> compute) {
        List<NamedExpression> late = members.filter(member -> repeatsOperand(member.expression()));
        SelectBuilder block =
                compute.apply(members.map(member -> late.contains(member) ? member.map(Unrounded::operand) : member));
        if (late.isEmpty()) {
            return block;
        }
        List<NamedExpression> roundings = List.empty();
        for (NamedExpression member : late) {
            String name = block.freshName(member.name() + "_unrounded");
            block = block.withFields(block.fields().remove(member.name()).put(name, block.field(member.name())));
            roundings = roundings.append(member.map(expression -> reading(expression, name)));
        }
        SelectBuilder named = withClause.named(block);
        ScalarSql scalars = new ScalarSql(context, named);
        return roundings.foldLeft(
                named, (rounded, member) -> rounded.with(member.name(), scalars.field(member.expression())));
    }

    private static TypedExpression operand(TypedExpression rounding) {
        return rounding.children().head();
    }

    private static TypedExpression reading(TypedExpression rounding, String name) {
        return rounding.withChildren(rounding.children()
                .update(0, new TypedExpression.Reference(name, operand(rounding).type())));
    }

    private boolean repeatsOperand(TypedExpression expression) {
        if (!(Expressions.isCall(expression, Scalar.ROUND) || Expressions.isCall(expression, Scalar.BUCKET))
                || !expression.type().equals(Type.DOUBLE)
                || operand(expression).children().isEmpty()
                || !(expression.children().last() instanceof TypedExpression.Literal)) {
            return false;
        }
        Expr column = new Expr.Column("", "operand");
        TypedSql operand = TypedSql.of(column, operand(expression).type(), true);
        ScalarSql trial =
                new ScalarSql(context, SelectBuilder.of(Select.EMPTY, "").with("operand", operand));
        return spellings(column, trial.translate(reading(expression, "operand")).expr()) > MOST_SPELLINGS;
    }

    private static int spellings(Expr part, Expr whole) {
        return whole.equals(part)
                ? 1
                : Exprs.operandOccurrences(whole).foldLeft(0, (sum, each) -> sum + spellings(part, each));
    }
}
