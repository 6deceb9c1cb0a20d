package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.NearestJoin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Builds the members, plan and fan-out facts of a join, an associate or a set operation, from sides with keys. */
final class JoinBuilder {
    final JoinScope scope;
    private final JoinSide left;
    private final JoinSide right;
    private final Join.Kind kind;
    private final boolean widens;

    /** The right keys that are joined, each with the left key or carried member that it must agree with. */
    private List<Match> on = List.empty();

    /** The right keys that still wait for their place in {@link #on}, each with its value in the left cell. */
    private List<NamedExpression> paired = List.empty();

    private Option<NearestPair> nearest = Option.none();

    /**
     * @param joined the right keys that the result does not keep
     * @param widens whether those have the names of left keys, and the result takes the wider type of each pair
     */
    JoinBuilder(JoinSide left, JoinSide right, Join.Kind kind, List<String> joined, boolean widens) {
        this.left = left;
        this.right = right;
        this.kind = kind;
        this.widens = widens;
        Heading first = left.merge.heading(left.merge.finest());
        Heading second = right.merge.heading(right.merge.finest());
        if (widens) {
            on = joined.map(Match::on);
        }
        Heading result =
                widens ? join(left.bound().plan(), right.bound().plan()).heading() : first;
        HiddenColumns hidden = new HiddenColumns(first.names().appendAll(second.names()));
        scope = new JoinScope(left, right, kind, widens, result, hidden);
    }

    /** Pairs a right key with an expression over the left cell. */
    void match(TypedExpression value, String dimension) {
        paired = paired.append(new NamedExpression(dimension, value));
    }

    /** Pairs a right key with its nearest value. */
    void match(NearestPair pair) {
        nearest = Option.of(pair);
    }

    private NearestJoin.Inequality carried(NearestPair pair) {
        return new NearestJoin.Inequality(
                scope.carry(left, pair.left()).name(),
                pair.comparison(),
                scope.carry(right, pair.right()).name());
    }

    private Match carried(NamedExpression pair) {
        TypedExpression value = pair.expression();
        return new Match(
                value instanceof TypedExpression.Coordinate kept
                        ? kept.name()
                        : scope.carry(left, value).name(),
                pair.name());
    }

    private Plan join(Plan first, Plan second) {
        if (!widens) {
            return JoinKeyCoercion.join(kind, first, second, on);
        }
        Plan wideFirst = first;
        Plan wideSecond = second;
        for (Match match : on) {
            Type type = match.comparedType(first.heading(), second.heading());
            wideFirst = JoinKeyCoercion.widen(wideFirst, match.column(), type);
            wideSecond = JoinKeyCoercion.widen(wideSecond, match.dimension(), type);
        }
        return Join.of(kind, wideFirst, wideSecond, on);
    }

    /** The result with the members of the braces or, without any, those of both sides. */
    BoundPlan finish(Option<Elements> elements) {
        if (elements.isEmpty()) {
            return finish(defineAll());
        }
        return elements.get() instanceof Elements.Members members
                ? finish(DeriveBinder.define(scope, members.assignments()))
                : combine(((Elements.Combining) elements.get()).function());
    }

    private List<String> defineAll() {
        List<String> names = List.empty();
        for (JoinSide side : List.of(left, right)) {
            boolean mapped = side.isMapped();
            for (Attribute member : side.heading().members()) {

                if (mapped) {
                    throw side.notAggregated("Say in braces how to combine them, as in { "
                            + Spelling.escapedName(member.name()) + " = sum(" + qualified(side, member) + ") }.");
                }
                if (scope.hasColumn(member.name())) {
                    throw ErrorCode.DUPLICATE_NAME.error(
                            "Both cubes have a column " + Spelling.quoted(member.name()) + ".",
                            "Rename one, or list the members in braces, as in { other = " + qualified(side, member)
                                    + " }.");
                }
                scope.define(member.name(), scope.carry(side, member.reference()));
                names = names.prepend(member.name());
            }
        }
        return names.reverse();
    }

    private static String qualified(JoinSide side, Attribute member) {
        return side.word() + "." + Spelling.escapedName(member.name());
    }

    /** The result with these members, which the scope defines. */
    BoundPlan finish(List<String> members) {
        return DeriveBinder.finish(joined(), scope, members);
    }

    BoundPlan joined() {
        // These are carried last, so that a side whose members all stay keeps their order and needs no projection.
        on = on.appendAll(paired.map(this::carried));
        paired = List.empty();
        Option<NearestJoin.Inequality> inequality = nearest.map(this::carried);
        Option<String> searched = nearest.map(NearestPair::dimension);
        BoundPlan first = left.bound();
        BoundPlan second = right.bound();
        Plan plan = inequality.isEmpty()
                ? join(first.plan(), second.plan())
                : JoinKeyCoercion.nearest(kind, first.plan(), second.plan(), on, inequality.get(), searched.get());
        List<String> leftRest = first.heading().dimensionNames().removeAll(on.map(Match::column));
        List<String> rightRest = second.heading()
                .dimensionNames()
                .removeAll(on.map(Match::dimension).appendAll(searched));
        UnaryOperator<String> inResult =
                name -> on.find(match -> match.dimension().equals(name))
                        .map(Match::column)
                        .getOrElse(name);
        // A left member that only has the name of a right key is not that dimension.
        Predicate<String> foreignKey = name -> second.heading().isDimension(name)
                && first.heading().has(name)
                && !first.heading().isDimension(name);
        FanOutFacts ours = first.fanOut().settled();
        FanOutFacts theirs = searched.toList().foldLeft(second.fanOut().settled(), FanOutFacts::without);
        // A row number that a join has matched with a key is an ordinary dimension from here on.
        Option<String> leftRow = ours.row().filter(row -> !widens || leftRest.contains(row));
        FanOutFacts fanOut =
                FanOutFacts.NONE.withRow(leftRow.orElse(theirs.row().filter(rightRest::contains)));
        for (String column : first.heading().names()) {
            List<String> along = first.heading().isDimension(column) ? List.empty() : rightRest;
            fanOut = fanOut.repeating(column, ours.repeatsOf(column).addAll(along));
        }
        for (String column : rightRest.appendAll(second.heading().memberNames())) {
            List<String> along = second.heading().isDimension(column) ? List.empty() : leftRest;
            fanOut = fanOut.repeating(
                    column,
                    theirs.repeatsOf(column).map(inResult).reject(foreignKey).addAll(along));
        }
        Set<String> leftSingle = ours.single().filter(name -> kind != Join.Kind.FULL || leftRest.contains(name));
        Set<String> rightSingle = theirs.single()
                .filter(name -> kind == Join.Kind.INNER || rightRest.contains(name))
                .map(inResult);
        List<String> padded = switch (kind) {
            case INNER -> List.empty();
            case LEFT -> rightRest;
            case FULL -> leftRest.appendAll(rightRest);
        };
        Set<String> single = leftSingle.addAll(rightSingle).filter(plan.heading()::isDimension);
        return new BoundPlan(plan, fanOut.withSingle(single).padding(padded));
    }

    private BoundPlan combine(ElementFunction function) {
        if (!widens) {
            throw ErrorCode.INVALID_JOIN.error(
                    "An associate takes members.", "For a Java combining function, use a join.");
        }
        BoundPlan positions = joined();
        MergeBinder.checkMembers(function, positions.heading().names());
        List<Combine.Side> sides = List.of(left, right)
                .map(side -> MergeBinder.side(side.merge, side.merge.finest().head()));
        return positions.withPlan(Combine.of(positions.plan(), sides, function));
    }
}
