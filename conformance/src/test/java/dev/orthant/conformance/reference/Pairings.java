package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Names;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.function.BiFunction;

/** The steps on two cubes. Each finds the cells of both sides that land on a position, and combines them. */
record Pairings(ReferenceScope left, ReferenceScope right, Step.Binary step, Heading result) {
    /** A position of the result, and the cells of each side that land there. */
    private record Meeting(List<Object> position, List<List<Object>> left, List<List<Object>> right) {}

    List<List<Object>> cells(boolean rawFacts) {
        return switch (step.operation()) {
            case JOIN, LEFT_JOIN, FULL_JOIN, CROSS_JOIN, INTERSECT -> elements(join());
            case UNION -> rawFacts ? appended() : elements(join());
            case ASSOCIATE, LEFT_ASSOCIATE -> elements(associate());
            case EXCEPT, EXCEPT_POSITIONS ->
                associate()
                        .filter(meeting -> !meeting.left.isEmpty() && (meeting.right.isEmpty() || differs(meeting)))
                        .map(meeting -> meeting.left.single());
        };
    }

    /** The right cell's members, in the order of the left cube's. */
    private List<Object> rightElement(List<Object> cell) {
        return left.cube()
                .heading()
                .memberNames()
                .map(name -> right.bind(UnresolvedExpression.Name.of(name)).in(cell));
    }

    private List<List<Object>> appended() {
        return left.cells()
                .map(left.cube()::element)
                .appendAll(right.cells().map(this::rightElement))
                .zipWithIndex((element, index) -> element.prepend(index + 1L));
    }

    private boolean differs(Meeting meeting) {
        return step.operation() == Step.BinaryOperation.EXCEPT
                && left.cube()
                        .heading()
                        .memberNames()
                        .map(UnresolvedExpression.Name::of)
                        .exists(name -> {
                            Meaning ours = left.bind(name);
                            Meaning theirs = right.bind(name);
                            return !Objects.equals(
                                    Meaning.comparable(ours.in(meeting.left.single()), ours.type(), theirs.type()),
                                    Meaning.comparable(theirs.in(meeting.right.single()), ours.type(), theirs.type()));
                        });
    }

    /** All meetings of a full join. */
    private List<Meeting> join() {
        List<String> ours = left.cube().heading().dimensionNames();
        List<String> theirs = right.cube().heading().dimensionNames();
        List<Step.Pair> pairs = step.on().isEmpty() && step.operation() != Step.BinaryOperation.CROSS_JOIN
                ? ours.filter(name -> Names.match(name, theirs).isPresent()).map(Pairings::byName)
                : step.on().map(pair -> new Step.Pair(unsided(pair.left()), unsided(pair.right()), pair.name()));
        // Each left key, with its partner if it has one.
        List<Tuple2<UnresolvedExpression, Option<UnresolvedExpression>>> keys = ours.flatMap(dimension -> pairs.filter(
                        pair -> left.dimensionOf(pair.left()).equals(dimension))
                .map(pair -> Tuple.of(pair.left(), Option.of(pair.right())))
                .orElse(List.of(Tuple.of(UnresolvedExpression.Name.of(dimension), Option.none()))));
        List<Integer> joined =
                List.range(0, keys.size()).filter(index -> keys.get(index)._2().isDefined());
        List<UnresolvedExpression> rest = theirs.removeAll(pairs.map(pair -> right.dimensionOf(pair.right())))
                .map(UnresolvedExpression.Name::of);
        List<Type> types = result.dimensions().map(Attribute::type);
        var first = Landing.groups(left, keys.map(Tuple2::_1), types.take(keys.size()))
                .toList()
                .groupBy(group -> joined.map(group._1()::get));
        var second = Landing.groups(
                        right,
                        keys.flatMap(Tuple2::_2).appendAll(rest),
                        joined.map(types::get).appendAll(types.drop(keys.size())))
                .toList()
                .groupBy(group -> group._1().take(joined.size()));
        List<List<Object>> matches = first.keySet().union(second.keySet()).toList();
        left.trace()
                .limit(matches.map(match ->
                                (long) first.getOrElse(match, List.empty()).size()
                                        * second.getOrElse(match, List.empty()).size())
                        .sum()
                        .longValue());
        return matches.flatMap(match -> {
            List<Object> noLeft = List.range(0, keys.size())
                    .map(index -> joined.contains(index) ? match.get(joined.indexOf(index)) : null);
            List<Object> noRight = match.appendAll(rest.map(unused -> null));
            return first.getOrElse(match, List.of(Tuple.of(noLeft, List.empty())))
                    .flatMap(one -> second.getOrElse(match, List.of(Tuple.of(noRight, List.empty())))
                            .map(other -> new Meeting(
                                    one._1().appendAll(other._1().drop(joined.size())), one._2(), other._2())));
        });
    }

    /** Each left cell with the right one that it matches, if any; and each right cell alone. */
    private List<Meeting> associate() {
        List<Step.Pair> given = step.on()
                .map(pair ->
                        new Step.Pair(unsided(pair.left()), pair.comparison(), unsided(pair.right()), pair.name()));
        Option<NearestCell> nearest =
                given.find(pair -> pair.comparison() != Scalar.EQUAL).map(pair -> new NearestCell(left, pair, right));
        List<Tuple2<Meaning, Meaning>> pairs = given.appendAll(right.cube()
                        .heading()
                        .dimensionNames()
                        .removeAll(given.map(pair -> right.dimensionOf(pair.right())))
                        .map(Pairings::byName))
                .filter(pair -> pair.comparison() == Scalar.EQUAL)
                .map(pair -> Tuple.of(left.bind(pair.left()), right.bind(pair.right())));
        BiFunction<List<Object>, Boolean, List<Object>> match = (cell, isLeft) -> pairs.map(pair -> Meaning.comparable(
                (isLeft ? pair._1() : pair._2()).coordinate().apply(cell),
                pair._1().type(),
                pair._2().type()));
        Map<List<Object>, List<List<Object>>> partners = right.cells().groupBy(cell -> match.apply(cell, false));
        return left.cells()
                .map(cell -> {
                    List<List<Object>> equal = partners.getOrElse(match.apply(cell, true), List.empty());
                    return new Meeting(
                            left.cube().position(cell),
                            List.of(cell),
                            nearest.map(each -> each.among(cell, equal)).getOrElse(equal));
                })
                .appendAll(right.cells().map(cell -> new Meeting(nowhere(), List.empty(), List.of(cell))));
    }

    private List<Object> nowhere() {
        return result.dimensions().map(dimension -> null);
    }

    private static Step.Pair byName(String name) {
        return new Step.Pair(UnresolvedExpression.Name.of(name), UnresolvedExpression.Name.of(name), Option.none());
    }

    private static UnresolvedExpression unsided(UnresolvedExpression expression) {
        return expression.bare() instanceof UnresolvedExpression.Name name
                ? UnresolvedExpression.Name.of(name.text())
                : expression;
    }

    /** Members are computed for the meetings that go too, since an engine may meet an error there. */
    private List<List<Object>> elements(List<Meeting> meetings) {
        if (step.elements().exists(Elements.Members.class::isInstance)) {
            meetings.filter(meeting -> !stays(meeting))
                    .prepend(new Meeting(nowhere(), List.empty(), List.empty()))
                    .forEach(this::element);
        }
        return meetings.filter(this::stays).flatMap(meeting -> element(meeting).map(meeting.position::appendAll));
    }

    private boolean stays(Meeting meeting) {
        return switch (step.operation()) {
            case FULL_JOIN, UNION -> true;
            case LEFT_JOIN, LEFT_ASSOCIATE -> !meeting.left.isEmpty();
            default -> !meeting.left.isEmpty() && !meeting.right.isEmpty();
        };
    }

    private Option<List<Object>> element(Meeting meeting) {
        if (step.elements().getOrNull() instanceof Elements.Combining combining) {
            return combining
                    .function()
                    .combine(List.of(
                            left.cube().group(meeting.left), right.cube().group(meeting.right)));
        } else if (step.elements().getOrNull() instanceof Elements.Members members) {
            return Option.of(Merges.members(
                    left,
                    result,
                    meeting.position,
                    members.assignments(),
                    left.cube()
                            .heading()
                            .names()
                            .appendAll(right.cube().heading().names()),
                    (expression, earlier) -> ofOneSide(expression, meeting, earlier)));
        } else if (step.operation() == Step.BinaryOperation.UNION
                || step.operation() == Step.BinaryOperation.INTERSECT) {
            return Option.of(
                    meeting.left.isEmpty()
                            ? rightElement(meeting.right.single())
                            : left.cube().element(meeting.left.single()));
        }
        return Option.of(elementOrNulls(left, meeting.left).appendAll(elementOrNulls(right, meeting.right)));
    }

    private static List<Object> elementOrNulls(ReferenceScope side, List<List<Object>> cells) {
        return cells.isEmpty()
                ? side.cube().heading().members().map(member -> null)
                : side.cube().element(cells.head());
    }

    private boolean isLeft(UnresolvedExpression.Name name) {
        return name.side() == UnresolvedExpression.Side.EITHER
                ? left.find(name.text()).isDefined() && !right.names().containsKey(name.text())
                : name.side() == UnresolvedExpression.Side.LEFT;
    }

    /** A column of one side's only cell, or an aggregate over that side's cells. */
    private Meaning ofOneSide(UnresolvedExpression expression, Meeting meeting, Map<String, Meaning> earlier) {
        boolean isLeft =
                expression.parts().exists(part -> part instanceof UnresolvedExpression.Name name && isLeft(name));
        ReferenceScope side = isLeft ? left.over(meeting.left) : right.over(meeting.right);
        if (expression instanceof UnresolvedExpression.Aggregation aggregation) {
            return Folds.aggregate(Merges.seeing(side.with(name -> side.bind(unsided(name))), earlier), aggregation);
        }
        Meaning column = side.bind(unsided(expression));
        return Meaning.constant(
                        column.type(),
                        side.cells().headOption().map(column.coordinate()).getOrNull())
                .ordered(column.order());
    }
}
