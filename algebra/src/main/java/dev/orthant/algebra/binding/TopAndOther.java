package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The key {@code top n k by score else label}: a left join with the best values of {@code by k { score }}. */
final class TopAndOther {
    private TopAndOther() {}

    static TypedExpression key(MergeBuilder merge, UnresolvedExpression.TopValues top) {
        TypedExpression key = merge.cells.bind(top.key());
        TypedExpression label = NameResolver.at(top.label(), () -> label(key.type(), merge.cells.bind(top.label())));
        HiddenColumns names = new HiddenColumns(List.empty());
        Name value = Name.of(names.fresh(top.key().ownName().getOrElse("value")));
        Name score = Name.of(names.fresh("score"));
        List<KeyClause> keys = List.of(new KeyClause.Single(top.key(), Option.of(value)));
        Elements members = new Elements.Members(List.of(new Assignment(score, top.score())));
        Plan scored = MergeBinder.by(merge.input, new Step.By(keys, members)).plan();
        TypedExpression rank = scored.heading().member(score.text()).reference();
        Plan best = Top.of(scored, Binder.checkCount(top.count(), "top"), rank, true, List.empty(), false);
        Attribute kept = scored.heading().dimension(value.text());
        TypedExpression clashes = ((TypedExpression.Literal) label).value() == null
                ? Expressions.call(Scalar.IS_NULL, kept.reference())
                : Expressions.call(Scalar.EQUAL, kept.reference(), label);
        ViolationMessage message = ViolationMessage.of("no value in the top has the label of the others")
                .text("The label ")
                .value(value.text())
                .text(
                        " is also one of the values that `top` keeps, so the two could not be told apart. Choose another label.");
        Plan checked = Check.of(best, Filter.of(best, clashes), message);
        String column = merge.cells.hidden.column(value.text(), key);
        TypedExpression.Reference isKept = merge.cells.hidden.add(checked, "is_top", Type.BOOLEAN, (plan, name) -> {
            String unique = new HiddenColumns(List.of(name)).fresh(value.text());
            Plan values = Merge.of(checked, List.of(new NamedExpression(unique, kept.coordinate())), List.empty());
            return JoinKeyCoercion.lookUp(
                    plan, Project.adding(values, name, Expressions.TRUE), List.of(new Match(column, unique)));
        });
        return Expressions.call(Scalar.CASE, isKept, new TypedExpression.Reference(column, key.type()), label);
    }

    private static TypedExpression label(Type type, TypedExpression label) {
        if (!Evaluation.isConstant(label)) {
            throw ErrorCode.INVALID_ARGUMENT.error("The label after `else` is a constant, such as \"Other\".");
        }
        TypedExpression widened = Signatures.widen(label, type.kind(), "Like the key, the label");
        return new TypedExpression.Literal(Casts.assign(Evaluation.constant(widened), type), type);
    }
}
