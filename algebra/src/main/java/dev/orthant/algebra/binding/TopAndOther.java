package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.binding.syntax.Terms;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Complaint;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.value.Casts;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The key {@code top n k by score else label}: a left join with the best values of {@code by k { score }}. */
final class TopAndOther {
    private TopAndOther() {}

    static Formula key(Merger merger, Term.TopValues top) {
        Formula key = merger.cells.bind(top.key());
        Formula label = Naming.at(top.label(), () -> label(key.type(), merger.cells.bind(top.label())));
        Draft names = new Draft(List.empty());
        Term.Name value = Term.Name.of(names.fresh(Terms.ownName(top.key()).getOrElse("value")));
        Term.Name score = Term.Name.of(names.fresh("score"));
        Stage scored = Merging.by(
                merger.input,
                new Step.By(
                        List.of(new KeyClause.Single(top.key(), Option.of(value))),
                        new Elements.Members(List.of(new Assignment(score, top.score())))));
        Heading heading = scored.heading();
        Plan best = Top.of(
                scored.plan(),
                Naming.count(top.count(), "top"),
                heading.member(score.text()).reference(),
                true,
                List.empty(),
                false);
        Formula.Reference kept = heading.dimension(value.text()).reference();
        Formula clashes = ((Formula.Literal) label).value() == null
                ? Formulas.call(Scalar.IS_NULL, kept)
                : Formulas.call(Scalar.EQUAL, kept, label);
        Complaint complaint = Complaint.of("no value in the top has the label of the others")
                .text("The label ")
                .value(value.text())
                .text(
                        " is also one of the values that `top` keeps, so the two could not be told apart. Choose another label.");
        Plan checked = Check.of(best, Filter.of(best, clashes), complaint);
        String column = merger.cells.draft.column(value.text(), key);
        Formula.Reference isKept = merger.cells.draft.add(checked, "is_top", Type.BOOLEAN, (plan, name) -> {
            String unique = new Draft(List.of(name)).fresh(value.text());
            Plan values = Merge.of(
                    checked,
                    List.of(new Binding(unique, heading.dimension(value.text()).coordinate())),
                    List.empty());
            return Matching.lookUp(plan, Draft.with(values, name, Formulas.TRUE), List.of(new Match(column, unique)));
        });
        return Formulas.call(Scalar.CASE, isKept, new Formula.Reference(column, key.type()), label);
    }

    private static Formula label(Type type, Formula label) {
        if (!Evaluation.isConstant(label)) {
            throw new QueryException("The label after `else` is a constant, such as \"Other\".");
        }
        Formula widened = Signatures.widen(label, type.kind(), "Like the key, the label");
        return new Formula.Literal(Casts.assign(Evaluation.constant(widened), type), type);
    }
}
