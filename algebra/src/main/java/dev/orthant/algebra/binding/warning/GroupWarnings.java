package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Constant;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;

/** Warns of an aggregate in the braces of a merge that was meant to range over the groups, and sees only its own. */
final class GroupWarnings {
    private static final List<Scalar> SCALINGS = List.of(Scalar.MULTIPLY, Scalar.NULLIF, Scalar.COALESCE);

    private final WrittenStep written;
    private final WarningList warnings;
    private final Map<String, UnresolvedExpression> earlier = new HashMap<>();

    GroupWarnings(WrittenStep written, WarningList warnings) {
        this.written = written;
        this.warnings = warnings;
    }

    void check() {
        if (written.step instanceof Step.By || written.step instanceof Step.Merge) {
            for (Assignment member : written.members()) {
                check(member.expression());
                earlier.put(member.name().text(), member.expression());
            }
        }
    }

    private void check(UnresolvedExpression part) {
        if (part.bare() instanceof Aggregation call && !call.arguments().exists(this::readsCell)) {
            constant(part, call);
        } else if (part.bare() instanceof Apply apply && apply.children().size() == 2) {
            repeated(apply);
        }
        part.bare().children().forEach(this::check);
    }

    /** Whether an argument of an aggregate may differ between the cells of a group. */
    private boolean readsCell(UnresolvedExpression argument) {
        UnresolvedExpression bare = argument.bare();
        if (bare instanceof Name name) {
            return written.input.has(name.text())
                    || (!earlier.containsKey(name.text())
                            && name.findIn(written.input.names()).isDefined());
        }
        return bare instanceof Level
                || (!(bare instanceof Aggregation) && bare.children().exists(this::readsCell));
    }

    private void constant(UnresolvedExpression place, Aggregation call) {
        List<UnresolvedExpression> read = call.arguments().flatMap(GroupWarnings::outsideAggregates);
        // A member that is a literal is summed to count cells.
        Option<String> subject = read.flatMap(
                        part -> part instanceof Name name ? name.findIn(earlier.keySet()) : Option.none())
                .find(name -> !Option.of(earlier.get(name))
                        .forAll(definition -> outsideAggregates(definition).isEmpty()));
        if (subject.isDefined() || read.exists(Aggregation.class::isInstance)) {
            warn(
                    place,
                    call,
                    subject,
                    subject.map(Spelling::quoted).getOrElse("An aggregate") + " has one value in each group, and "
                            + Spelling.quoted(call.function().spelling()) + " sees only the cells of that group.");
        }
    }

    /** In {@code t = sum(x), share = t / sum(x)}, both sums read the same cells, so the share is always 1. */
    private void repeated(Apply apply) {
        boolean scaled = apply.function() == Scalar.DIVIDE || apply.function().isComparison();
        if (!scaled && apply.function() != Scalar.SUBTRACT) {
            return;
        }
        List<UnresolvedExpression> sides = apply.children().map(side -> scaled ? unscaled(side) : side);
        List<UnresolvedExpression> values = sides.map(this::definition);
        if (values.head() instanceof Aggregation call && isSame(call, values.last())) {
            for (UnresolvedExpression place : sides.findLast(side -> side.bare() instanceof Aggregation)) {
                Option<String> member = sides.flatMap(side ->
                                side.bare() instanceof Name name ? name.findIn(earlier.keySet()) : Option.none())
                        .headOption();
                warn(
                        place,
                        call,
                        member,
                        "This aggregates the cells of one group again, so it equals "
                                + member.map(name -> "the member " + Spelling.quoted(name))
                                        .getOrElse("the aggregate")
                                + " beside it.");
            }
        }
    }

    /** The expression without its casts, constant factors and guards against null and zero. */
    private static UnresolvedExpression unscaled(UnresolvedExpression expression) {
        UnresolvedExpression bare = expression.bare();
        List<UnresolvedExpression> varying = bare.children().reject(child -> child.bare() instanceof Constant);
        boolean scales = bare instanceof Cast
                || (bare instanceof Apply apply
                        && (SCALINGS.contains(apply.function())
                                || (apply.function() == Scalar.DIVIDE
                                        && bare.children().last().bare() instanceof Constant)));
        return scales && varying.size() == 1 ? unscaled(varying.head()) : expression;
    }

    /** Outside an aggregate, a name is that of an earlier member before it is that of a column. */
    private UnresolvedExpression definition(UnresolvedExpression expression) {
        return expression.bare() instanceof Name name
                ? name.findIn(earlier.keySet())
                        .flatMap(member -> Option.of(earlier.get(member)))
                        .getOrElse(name)
                        .bare()
                : expression.bare();
    }

    private boolean isSame(UnresolvedExpression first, UnresolvedExpression second) {
        return head(first.bare()).equals(head(second.bare()))
                && first.bare().children().corresponds(second.bare().children(), this::isSame);
    }

    /** What tells an expression from others with the same children. */
    private Object head(UnresolvedExpression bare) {
        if (bare instanceof Name name) {
            return name.findIn(written.input.names()).getOrElse(name.text());
        } else if (bare instanceof Aggregation call) {
            return List.of(
                    call.function(), call.arguments().size(), call.filter().isDefined());
        } else if (bare instanceof Apply apply) {
            return apply.function();
        }
        return bare instanceof Cast cast ? cast.type() : bare;
    }

    /** The names and the aggregates of an expression, but for those inside an aggregate. */
    private static List<UnresolvedExpression> outsideAggregates(UnresolvedExpression expression) {
        UnresolvedExpression bare = expression.bare();
        return bare instanceof Name || bare instanceof Aggregation
                ? List.of(bare)
                : bare.children().flatMap(GroupWarnings::outsideAggregates);
    }

    private void warn(UnresolvedExpression place, Aggregation call, Option<String> subject, String message) {
        warnings.add(
                WarningCode.CONSTANT_IN_GROUP,
                place.location(),
                subject.getOrNull(),
                message,
                "Move it to a `derive` after this step, where "
                        + Spelling.quoted(call.function().spelling()) + " ranges over all the groups.");
    }
}
