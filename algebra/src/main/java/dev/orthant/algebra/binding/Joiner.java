package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Combine;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** What joins, associates and set operations share, once each side has its keys: the members, the plan and the guards. */
final class Joiner {
    final JoinScope scope;
    private final JoinSide left;
    private final JoinSide right;
    private final Join.Kind kind;
    private final boolean widens;

    /** The right keys that are joined, each with the left key or carried member that it must agree with. */
    private List<Match> on = List.empty();

    /**
     * @param joined the right keys that the result does not keep
     * @param widens whether those have the names of left keys, and the result takes the wider type of each pair
     */
    Joiner(JoinSide left, JoinSide right, Join.Kind kind, List<String> joined, boolean widens) {
        this.left = left;
        this.right = right;
        this.kind = kind;
        this.widens = widens;
        Heading first = left.merger.heading(left.merger.finest());
        Heading second = right.merger.heading(right.merger.finest());
        if (widens) {
            on = joined.map(Match::on);
        }
        Heading result =
                widens ? join(left.stage().plan(), right.stage().plan()).heading() : first;
        scope = new JoinScope(
                left, right, kind, widens, result, new Draft(first.names().appendAll(second.names())));
    }

    /** Pairs a right key with a formula over the left cell. */
    void match(Formula value, String dimension) {
        String column = value instanceof Formula.Coordinate kept
                ? kept.name()
                : scope.carry(left, value).name();
        on = on.append(new Match(column, dimension));
    }

    private Plan join(Plan first, Plan second) {
        if (!widens) {
            return Matching.join(kind, first, second, on);
        }
        Plan wideFirst = first;
        Plan wideSecond = second;
        for (Match match : on) {
            Type type = match.comparedType(first.heading(), second.heading());
            wideFirst = Matching.widen(wideFirst, match.column(), type);
            wideSecond = Matching.widen(wideSecond, match.dimension(), type);
        }
        return Join.of(kind, wideFirst, wideSecond, on);
    }

    /** The result with the members of the braces or, without any, those of both sides. */
    Stage finish(Option<Elements> elements) {
        if (elements.isEmpty()) {
            return finish(defineAll());
        }
        return elements.get() instanceof Elements.Members members
                ? finish(Deriving.define(scope, members.assignments()))
                : combine(((Elements.Combining) elements.get()).function());
    }

    private List<String> defineAll() {
        List<String> names = List.empty();
        for (JoinSide side : List.of(left, right)) {
            for (Attribute member : side.heading().members()) {
                String spelt = Spelling.escaped(Spelling.name(member.name()));
                if (side.isMapped()) {
                    throw new QueryException("Several " + side.word()
                            + " cells may land on one position, since the join maps a dimension of theirs."
                            + " Say in braces how to combine them, as in { " + spelt + " = sum(" + side.word() + "."
                            + spelt + ") }.");
                }
                if (scope.names().contains(member.name())) {
                    throw new QueryException("Both cubes have a column " + Spelling.quoted(member.name())
                            + ". Rename one, or list the members in braces, as in { other = " + side.word() + "."
                            + spelt + " }.");
                }
                scope.define(member.name(), scope.carry(side, member.reference()));
                names = names.append(member.name());
            }
        }
        return names;
    }

    /** The result with these members, which the scope defines. */
    Stage finish(List<String> members) {
        return Deriving.finish(joined(), scope, members);
    }

    Stage joined() {
        Stage first = left.stage();
        Stage second = right.stage();
        Plan plan = join(first.plan(), second.plan());
        List<String> leftRest = first.heading().dimensionNames().removeAll(on.map(Match::column));
        List<String> rightRest = second.heading().dimensionNames().removeAll(on.map(Match::dimension));
        UnaryOperator<String> inResult =
                name -> on.find(match -> match.dimension().equals(name))
                        .map(Match::column)
                        .getOrElse(name);
        Guards ours = first.guards().settled();
        Guards theirs = second.guards().settled();
        // A row number that a join has matched with a key is the user's own key from here on.
        Option<String> leftRow = ours.row().filter(row -> !widens || leftRest.contains(row));
        Guards guards = Guards.NONE.withRow(leftRow.orElse(theirs.row().filter(rightRest::contains)));
        for (String column : first.heading().names()) {
            List<String> along = first.heading().isDimension(column) ? List.empty() : rightRest;
            guards = guards.repeating(column, ours.repeatsOf(column).addAll(along));
        }
        for (String column : rightRest.appendAll(second.heading().memberNames())) {
            List<String> along = second.heading().isDimension(column) ? List.empty() : leftRest;
            guards = guards.repeating(
                    column, theirs.repeatsOf(column).map(inResult).addAll(along));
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
        return new Stage(
                plan,
                guards.withSingle(leftSingle.addAll(rightSingle).filter(plan.heading()::isDimension))
                        .padding(padded));
    }

    private Stage combine(ElementFunction function) {
        if (!widens) {
            throw new QueryException("An associate takes members. For a Java combining function, use a join.");
        }
        Stage positions = joined();
        Merging.checkMembers(function, positions.heading().names());
        List<Combine.Side> sides = List.of(left, right)
                .map(side -> Merging.side(side.merger, side.merger.finest().head()));
        return positions.withPlan(Combine.of(positions.plan(), sides, function));
    }
}
