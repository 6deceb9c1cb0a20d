package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * Rounding a double as the model does may spell it out six times. A member such as {@code round(avg(x), 2)} is therefore computed
 * unrounded in a named query, and rounded from there.
 */
final class Unrounded {
    private static final int MOST_SPELLINGS = 2;

    private final Context context;
    private final Definitions definitions;

    Unrounded(Context context, Definitions definitions) {
        this.context = context;
        this.definitions = definitions;
    }

    /** @param compute gives a block with a field for each of the members that it is given */
    Block roundedLast(List<Binding> members, Function<List<Binding>, Block> compute) {
        List<Binding> late = members.filter(member -> repeatsOperand(member.formula()));
        Block block =
                compute.apply(members.map(member -> late.contains(member) ? member.map(Unrounded::operand) : member));
        if (late.isEmpty()) {
            return block;
        }
        List<Binding> roundings = List.empty();
        for (Binding member : late) {
            String name = block.freshName(member.name() + "_unrounded");
            block = block.withFields(block.fields().remove(member.name()).put(name, block.field(member.name())));
            roundings = roundings.append(member.map(formula -> reading(formula, name)));
        }
        Block named = definitions.named(block);
        Scalars scalars = new Scalars(context, named);
        return roundings.foldLeft(
                named, (rounded, member) -> rounded.with(member.name(), scalars.field(member.formula())));
    }

    private static Formula operand(Formula rounding) {
        return rounding.children().head();
    }

    private static Formula reading(Formula rounding, String name) {
        return rounding.withChildren(rounding.children()
                .update(0, new Formula.Reference(name, operand(rounding).type())));
    }

    private boolean repeatsOperand(Formula formula) {
        if (!(Formulas.isCall(formula, Scalar.ROUND) || Formulas.isCall(formula, Scalar.BUCKET))
                || !formula.type().equals(Type.DOUBLE)
                || operand(formula).children().isEmpty()
                || !(formula.children().last() instanceof Formula.Literal)) {
            return false;
        }
        Expr column = new Expr.Column("", "operand");
        Block trial = new Block(
                Select.EMPTY,
                LinkedHashMap.of(
                        "operand", Field.of(Term.of(column, operand(formula).type(), true))),
                Block.Clause.WHERE,
                "");
        return spellings(
                        column,
                        new Scalars(context, trial)
                                .term(reading(formula, "operand"))
                                .expr())
                > MOST_SPELLINGS;
    }

    private static int spellings(Expr part, Expr whole) {
        return whole.equals(part) ? 1 : Exprs.written(whole).foldLeft(0, (sum, each) -> sum + spellings(part, each));
    }
}
