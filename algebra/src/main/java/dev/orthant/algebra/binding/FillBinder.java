package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Operands;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;

/** {@code fill}: a full join with the cross join of the other dimensions' positions and the series of this one. */
final class FillBinder {
    private FillBinder() {}

    static BoundPlan fill(BoundPlan input, Step.Fill step) {
        Heading heading = input.heading();
        Attribute dimension = NameResolver.dimension(heading, step.dimension(), "fill");
        Option<Period> period = period(step, dimension);
        Plan valued = Restrict.of(input.plan(), Expressions.isNotNull(dimension.reference()));
        Plan series =
                Series.of(checked(valued, dimension, period), dimension.name(), period, Option.none(), Option.none());
        Plan others = Merge.positions(valued, heading.dimensionNames().remove(dimension.name()));
        Plan wanted = Join.of(Join.Kind.INNER, others, series, List.empty());
        List<Match> everywhere = heading.dimensionNames().map(Match::on);
        if (step.members().isEmpty()) {
            return input.withPlan(Join.of(Join.Kind.FULL, input.plan(), wanted, everywhere));
        }
        HiddenColumns hidden = new HiddenColumns(heading.names());
        CellScope scope = new CellScope(heading.withMembers(List.empty()), hidden, "`fill`");
        TypedExpression.Reference present = new TypedExpression.Reference(hidden.fresh("present"), Type.BOOLEAN);
        List<NamedExpression> members = heading.keptMembers();
        for (Assignment given : step.members()) {
            NamedExpression old =
                    NameResolver.member(heading, given.name(), "fill").kept();
            if (!members.contains(old)) {
                throw given.name()
                        .error(ErrorCode.DUPLICATE_NAME, "`fill` gives " + Spelling.quoted(old.name()) + " twice.");
            }
            TypedExpression value = scope.bind(given.expression());
            TypedExpression either = NameResolver.at(
                    given.expression(), () -> Expressions.call(Scalar.CASE, present, old.expression(), value));
            members = members.replace(old, new NamedExpression(old.name(), either));
        }
        Plan filled = Join.of(
                Join.Kind.FULL, Project.adding(input.plan(), present.name(), Expressions.TRUE), wanted, everywhere);
        return input.withPlan(Project.of(hidden.over(filled), members));
    }

    private static Option<Period> period(Step.Fill step, Attribute dimension) {
        if (Types.isTemporal(dimension.type())) {
            return step.period().orElse(Option.of(Period.DAY));
        }
        String is = Spelling.quoted(dimension.name()) + " is " + dimension.type() + ".";
        if (!dimension.type().equals(Type.INTEGER)) {
            String message = "`fill` needs a dimension of integers, dates or timestamps, but " + is;
            throw Operands.refused(dimension.reference(), message)
                    .at(step.dimension().location());
        }
        if (step.period().isDefined()) {
            throw step.dimension()
                    .error(ErrorCode.INVALID_STEP, "`every` is for dates, but " + is, "Integers step by 1.");
        }
        return Option.none();
    }

    /** The dimension's values, with a check that each starts a period. Otherwise the added cells would not line up. */
    private static Plan checked(Plan valued, Attribute dimension, Option<Period> period) {
        Plan domain = Merge.positions(valued, List.of(dimension.name()));
        TypedExpression day = Signatures.cast(dimension.reference(), period.isDefined() ? Type.DATE : dimension.type());
        TypedExpression start = period.filter(each -> each != Period.DAY)
                .map(each -> Expressions.call(Scalar.valueOf(each.name() + "_START"), day))
                .getOrElse(day);
        if (start.equals(dimension.reference())) {
            return domain;
        }
        String word = period.get().name().toLowerCase(Locale.ROOT);
        ViolationMessage message = ViolationMessage.of("each date starts a " + word)
                .text("`fill` steps by the " + word + ", but ")
                .value(dimension.name())
                .text(" in " + Spelling.quoted(dimension.name()) + " does not start one. First merge the dimension to "
                        + ExpressionText.brief(start) + ".");
        TypedExpression shifted = Expressions.call(Scalar.NOT_EQUAL, dimension.reference(), start);
        return Check.of(domain, Restrict.of(domain, shifted), message);
    }
}
