package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;

/** Warns of an aggregate in the braces of a merge that was meant to range over the groups, and sees only its own. */
final class GroupWarnings {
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
                check(member.expression(), member.expression());
                earlier.put(member.name().text(), member.expression());
            }
        }
    }

    private void check(UnresolvedExpression member, UnresolvedExpression part) {
        if (part.bare() instanceof Aggregation call && !call.arguments().exists(this::readsCell)) {
            constant(part, call);
        } else if (part.bare() instanceof Aggregation call) {
            repeated(member, part, call);
        }
        part.bare().children().forEach(child -> check(member, child));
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

    /** In {@code x = sum(x), share = x / sum(x)}, the second sum reads the column again, so the share is always 1. */
    private void repeated(UnresolvedExpression member, UnresolvedExpression place, Aggregation call) {
        Option<String> column = summed(call);
        if (column.exists(name -> Option.of(earlier.get(name))
                        .exists(definition -> definition.bare() instanceof Aggregation first
                                && summed(first).equals(column))
                && outsideAggregates(member)
                        .exists(part -> part instanceof Name own && own.text().equals(name)))) {
            warn(
                    place,
                    call,
                    column,
                    "This sums the cells of one group again, so it equals the member " + Spelling.quoted(column.get())
                            + " beside it.");
        }
    }

    private static Option<String> summed(Aggregation call) {
        return call.function() == BuiltInAggregate.SUM
                        && call.filter().isEmpty()
                        && call.arguments().head().bare() instanceof Name name
                ? Option.of(name.text())
                : Option.none();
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
