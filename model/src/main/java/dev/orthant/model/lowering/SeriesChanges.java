package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Aggregation;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.model.definition.Steps;
import dev.orthant.model.definition.Syntax;
import dev.orthant.model.definition.TableRows;
import io.vavr.collection.List;

/**
 * Finds how the sums under {@code closing … per} change from day to day. The rows of a series at one time count until its next
 * time, so no series is joined to each cell.
 */
final class SeriesChanges {
    private final FrameDays days;
    private final Lowering lowering;
    private final List<Assignment> matches;

    SeriesChanges(FrameDays days) {
        this.days = days;
        lowering = days.lowering();
        matches = days.frame()
                .function()
                .per()
                .map(key -> Steps.as(days.reader().unmoved().read(key.get()), lowering.names.next("series")))
                .append(Steps.as(days.time(), lowering.names.next("changed_at")));
    }

    /** Whether several cells have the frame. A double that is taken away again would leave a rounding error behind. */
    static boolean serves(FrameDays days, Aggregation call) {
        if (days.frame().function().per().isEmpty() || days.keys().isEmpty()) {
            return false;
        }
        TableRows.Rows rows =
                days.lowering().model.rows().of(days.reader().roots().head(), call.arguments());
        return call.function().counts()
                || !Steps.type(
                                Steps.by(
                                        rows.cube(),
                                        List.of(Steps.as(
                                                rows.bind(call.arguments().head()), "amount")),
                                        List.empty()),
                                "amount")
                        .equals(Type.DOUBLE);
    }

    /** The series and the time of a fact. */
    List<Assignment> matches() {
        return matches;
    }

    /** @param sums its dimensions are the keys and the {@link #matches} */
    Pipeline of(Pipeline sums, Name day) {
        List<String> matched = matches.map(each -> each.name().text());
        Name since = Name.of(lowering.names.next("since"));
        Name next = Name.of(lowering.names.next("next_change"));
        // The other keys and filters apply after a series' latest rows are chosen, so its times come from all its rows.
        TableRows.Rows rows =
                lowering.model.rows().of(days.reader().roots().head(), matches.map(Assignment::expression));
        Pipeline times = Steps.derive(
                Steps.by(
                        rows.where(days.bounds()),
                        matches.map(rows::bind),
                        List.of(new Assignment(since, Syntax.aggregate(BuiltInAggregate.MAX, rows.bind(days.day()))))),
                List.of(new Assignment(next, Stays.next(since, matches.last().name()))));
        Pipeline lasting = Steps.where(
                times,
                Syntax.call(Scalar.OR, Syntax.call(Scalar.IS_NULL, next), Syntax.call(Scalar.GREATER, next, since)));
        return new Stays(lowering, day)
                .changes(
                        Steps.joinOn(sums, Step.BinaryOperation.ASSOCIATE, lasting, matched),
                        Steps.dimensions(sums).removeAll(matched),
                        since,
                        next,
                        sums.plan().heading().memberNames().map(Name::of).map(member -> Stays.sum(member, member)));
    }
}
