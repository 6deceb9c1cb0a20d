package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Operands;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.function.BiFunction;

/**
 * Union is a full join and intersect an inner one, on all dimensions. Except is a left join, and a filter that drops
 * what it matched.
 */
record SetOperationBinder(JoinSide left, JoinSide right, Step.Binary step) {
    BoundPlan combine() {
        boolean union = step.operation() == Step.BinaryOperation.UNION;
        boolean rawFacts = left.input.isRawFacts() && right.input.isRawFacts();
        if (union && rawFacts && step.elements().isEmpty()) {
            return appendFacts();
        }
        JoinBuilder join =
                new JoinBuilder(left, right, union ? Join.Kind.FULL : Join.Kind.INNER, pairDimensions(), true);
        if (step.elements().isDefined()) {
            return join.finish(step.elements());
        }
        List<Attribute> ours = left.heading().members();
        List<Attribute> theirs = partnerMembers();
        JoinScope scope = join.scope;
        for (int index = 0; index < ours.size(); index++) {
            TypedExpression value = scope.carry(left, ours.get(index).reference());
            if (union) {
                TypedExpression inLeft = present(scope, left);
                TypedExpression other = scope.carry(right, theirs.get(index).reference());
                value = Expressions.call(Scalar.CASE, inLeft, value, other);
            }
            scope.define(ours.get(index).name(), value);
        }
        BoundPlan result = join.finish(left.heading().memberNames());
        return union ? new BoundPlan(result.plan(), repeatsOfBoth(result.fanOut(), theirs)) : result;
    }

    /** A member that is true where the side has a cell, and null where it has none. */
    private static TypedExpression present(JoinScope scope, JoinSide side) {
        return side.merge.member(Expressions.TRUE, () -> scope.hidden.fresh("in_" + side.word()));
    }

    private FanOutFacts repeatsOfBoth(FanOutFacts start, List<Attribute> theirs) {
        List<String> dimensions = left.heading().dimensionNames();
        return left.heading().memberNames().zip(theirs).foldLeft(start, (fanOut, pair) -> {
            Set<String> along = right.input.fanOut().repeatsOf(pair._2().name());
            return fanOut.repeating(pair._1(), left.input.fanOut().repeatsOf(pair._1()))
                    .repeating(pair._1(), along.flatMap(name -> Name.of(name).findIn(dimensions)));
        });
    }

    private BoundPlan appendFacts() {
        List<Attribute> ours = left.heading().members();
        List<Attribute> theirs = partnerMembers();
        List<Type> types = ours.zipWith(
                theirs, (own, other) -> Types.common(own.type(), other.type()).orElseThrow());
        String row = left.row().get();
        BiFunction<JoinSide, List<Attribute>, Plan> aligned = (side, members) -> HiddenColumns.select(
                side.input.plan(),
                List.of(row),
                ours.zipWithIndex((own, index) -> new NamedExpression(
                        own.name(), Signatures.cast(members.get(index).reference(), types.get(index)))));
        Plan plan = Append.of(List.of(aligned.apply(left, ours), aligned.apply(right, theirs)), true);
        return new BoundPlan(plan, repeatsOfBoth(FanOutFacts.rawFacts(row), theirs));
    }

    BoundPlan except() {
        JoinBuilder join = new JoinBuilder(left, right, Join.Kind.LEFT, pairDimensions(), false);
        JoinScope scope = join.scope;
        left.heading().dimensions().forEach(dimension -> join.match(dimension.coordinate(), dimension.name()));
        List<NamedExpression> members =
                left.heading().keptMembers().map(member -> member.map(own -> scope.carry(left, own)));
        List<TypedExpression> same = List.of(Expressions.isNotNull(present(scope, right)));
        if (step.operation() == Step.BinaryOperation.EXCEPT) {
            same = same.appendAll(members.zipWith(
                    partnerMembers(), (own, other) -> equal(own.expression(), scope.carry(right, other.reference()))));
        }
        Plan kept = Filter.of(join.joined().plan(), Expressions.not(Expressions.and(same)));
        return left.input.withPlan(Project.select(kept, members));
    }

    /** Equality in which null equals null. */
    private static TypedExpression equal(TypedExpression first, TypedExpression second) {
        TypedExpression bothNull =
                Expressions.and(List.of(first, second).map(value -> Expressions.call(Scalar.IS_NULL, value)));
        return Expressions.call(Scalar.COALESCE, Expressions.call(Scalar.EQUAL, first, second), bothNull);
    }

    /** Gives both sides keys with the left cube's names. */
    private List<String> pairDimensions() {
        if (left.row().isDefined() || right.row().isDefined()) {
            throw JoinBinder.onRows(step.operation());
        }
        List<Attribute> ours = left.heading().dimensions();
        List<Attribute> theirs =
                partners(ours, right.heading().dimensions(), "dimensions", "Use `rename` or `by` first.");
        ours.forEach(left.merge::keep);
        for (Attribute dimension : right.heading().dimensions()) {
            right.merge.addKey(ours.get(theirs.indexOf(dimension)).name(), dimension.coordinate());
        }
        return ours.map(Attribute::name);
    }

    private List<Attribute> partnerMembers() {
        String alternative =
                step.operation() == Step.BinaryOperation.EXCEPT ? "`except positions`" : "list the members in braces";
        String remedy = "Use `select` first, or " + alternative + ".";
        return partners(left.heading().members(), right.heading().members(), "members", remedy);
    }

    /** For each left column, the right column of that name. */
    private List<Attribute> partners(List<Attribute> ours, List<Attribute> theirs, String what, String remedy) {
        List<String> names = theirs.map(Attribute::name);
        List<Attribute> found = ours.flatMap(own -> Name.of(own.name()).findIn(names))
                .distinct()
                .map(name -> theirs.get(names.indexOf(name)));
        String spelling = Spelling.quoted(step.operation().spelling());
        if (found.size() != ours.size() || found.size() != theirs.size()) {
            String message = spelling + " needs cubes with the same " + what + ", but the left has ("
                    + Names.list(ours.map(Attribute::name)) + ") and the right has (" + Names.list(names) + ").";
            throw ErrorCode.INVALID_JOIN.error(message, remedy);
        }
        ours.zip(found).forEach(pair -> {
            if (Types.common(pair._1().type(), pair._2().type()).isEmpty()) {
                throw Operands.refused(
                        List.of(pair._1().reference(), pair._2().reference()),
                        "In this " + spelling + ", " + Spelling.quoted(pair._1().name()) + " is "
                                + pair._1().type().kind() + " on the left and "
                                + pair._2().type().kind() + " on the right.",
                        "Convert one with cast(... as type).");
            }
        });
        return found;
    }
}
