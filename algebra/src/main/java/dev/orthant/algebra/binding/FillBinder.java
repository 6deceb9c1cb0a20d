package dev.orthant.algebra.binding;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Restrict;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Operands;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** {@code fill}: a full join with the cross join of the other dimensions' positions and the series of this one. */
final class FillBinder {
    private FillBinder() {}

    static BoundPlan fill(BoundPlan input, Step.Fill step) {
        Heading heading = input.heading();
        Attribute dimension = NameResolver.dimension(heading, step.dimension(), "fill");
        Option<Period> period = period(step, dimension);
        Plan valued = Restrict.of(input.plan(), Expressions.isNotNull(dimension.reference()));
        Option<Object> first = step.from().map(bound -> bound(bound, "from", dimension, period));
        Option<Object> last = step.to().map(bound -> bound(bound, "to", dimension, period));
        if (first.exists(from -> last.exists(to -> Values.compare(from, to) > 0))) {
            throw step.from()
                    .get()
                    .error(
                            ErrorCode.INVALID_ARGUMENT,
                            "`fill` would go backwards, from " + Spelling.literal(first.get()) + " to "
                                    + Spelling.literal(last.get()) + ".",
                            "Put the lesser bound after `from`.");
        }
        Plan series = Series.of(
                period.exists(each -> startsPeriods(input.plan(), dimension, each))
                        ? Merge.positions(valued, List.of(dimension.name()))
                        : checked(valued, dimension, period),
                dimension.name(),
                period,
                first,
                last);
        List<String> others = heading.dimensionNames().remove(dimension.name());
        // Without other dimensions there is one series, even if it has no cell yet.
        Plan wanted = others.isEmpty()
                ? series
                : Join.of(Join.Kind.INNER, Merge.positions(valued, others), series, List.empty());
        // A bound may add values to a dimension that was filtered to one.
        List<String> padded = first.orElse(last).toList().map(unused -> dimension.name());
        return new BoundPlan(
                completed(input.plan(), wanted, step.members()), input.fanOut().padding(padded));
    }

    /** The cube, with these members at the wanted positions where it has no cell. */
    private static Plan completed(Plan input, Plan wanted, List<Assignment> assignments) {
        Heading heading = input.heading();
        List<Match> everywhere = heading.dimensionNames().map(Match::on);
        if (assignments.isEmpty()) {
            return Join.of(Join.Kind.FULL, input, wanted, everywhere);
        }
        HiddenColumns hidden = new HiddenColumns(heading.names());
        CellScope scope = new CellScope(heading.withMembers(List.empty()), hidden, "`fill`");
        TypedExpression.Reference present = new TypedExpression.Reference(hidden.fresh("present"), Type.BOOLEAN);
        List<NamedExpression> members = heading.keptMembers();
        for (Assignment given : assignments) {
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
        Plan filled =
                Join.of(Join.Kind.FULL, Project.adding(input, present.name(), Expressions.TRUE), wanted, everywhere);
        return Project.of(hidden.over(filled), members);
    }

    /** An integer, or the date that starts the period in which the bound lies. */
    private static Object bound(UnresolvedExpression written, String word, Attribute dimension, Option<Period> period) {
        String subject = "The bound after " + Spelling.quoted(word);
        return NameResolver.at(written, () -> {
            if (written.parts().exists(FillBinder::readsCells)) {
                throw notConstant(subject);
            }
            TypedExpression value = new CellScope(new Heading(List.empty(), List.empty()), "`fill`").bind(written);
            if (!Evaluation.isConstant(value)) {
                throw notConstant(subject);
            }
            if (Evaluation.constant(value) == null) {
                throw ErrorCode.INVALID_ARGUMENT.error(subject + " is null.", "For no bound, leave it out.");
            }
            if (period.isDefined()
                    ? !Types.isTemporal(value.type())
                    : !value.type().equals(Type.INTEGER)) {
                throw ErrorCode.TYPE_MISMATCH.error(
                        subject + " must be " + dimension.type() + ", like " + Spelling.quoted(dimension.name())
                                + ", but " + Operands.describe(value) + ".",
                        period.isDefined() ? "A date is written like @1995-01-31." : "");
            }
            return requireNonNull(Evaluation.constant(period.isDefined() ? Periods.start(value, period.get()) : value));
        });
    }

    private static boolean readsCells(UnresolvedExpression part) {
        return part instanceof UnresolvedExpression.Name
                || part instanceof UnresolvedExpression.Aggregation
                || part instanceof UnresolvedExpression.Level;
    }

    private static OrthantException notConstant(String subject) {
        return ErrorCode.INVALID_ARGUMENT.error(
                subject + " must be a constant or a parameter.",
                "Without it, `fill` uses the least or the greatest value in the cube.");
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

    /** Whether the dimension was just made by {@code month_start} or its kin, and so needs no check. */
    private static boolean startsPeriods(Plan cube, Attribute dimension, Period period) {
        return cube instanceof Merge merge
                && merge.keys()
                        .exists(key -> key.name().equals(dimension.name())
                                && key.expression()
                                        .children()
                                        .exists(time -> Types.isTemporal(time.type())
                                                && Periods.start(time, period).equals(key.expression())));
    }

    /** The dimension's values, with a check that each starts a period. Otherwise the added cells would not line up. */
    private static Plan checked(Plan valued, Attribute dimension, Option<Period> period) {
        Plan domain = Merge.positions(valued, List.of(dimension.name()));
        TypedExpression start =
                period.map(each -> Periods.start(dimension.reference(), each)).getOrElse(dimension.reference());
        if (start.equals(dimension.reference())) {
            return domain;
        }
        String word = Periods.spelling(period.get());
        ViolationMessage message = ViolationMessage.of("each date starts a " + word)
                .text("`fill` steps by the " + word + ", but ")
                .value(dimension.name())
                .text(" in " + Spelling.quoted(dimension.name()) + " does not start one. First merge the dimension to "
                        + ExpressionText.brief(start) + ".");
        TypedExpression shifted = Expressions.call(Scalar.NOT_EQUAL, dimension.reference(), start);
        return Check.of(domain, Restrict.of(domain, shifted), message);
    }
}
