package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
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
import java.util.function.BiFunction;

/**
 * Union is a full join and intersect an inner one, on all dimensions. Except is a left join, and a filter that drops
 * what it matched.
 */
final class SetOperationBinder {
    private SetOperationBinder() {}

    static BoundPlan combine(BoundPlan input, Step.Binary step) {
        BoundPlan other = step.other().bound();
        boolean union = step.pairing() == Step.Pairing.UNION;
        if (union && input.isRawFacts() && other.isRawFacts() && step.elements().isEmpty()) {
            return appendFacts(input, other, step);
        }
        JoinSide left = new JoinSide(Side.LEFT, input);
        JoinSide right = new JoinSide(Side.RIGHT, other);
        List<String> dimensions = pairDimensions(left, right, step);
        JoinBuilder joiner = new JoinBuilder(left, right, union ? Join.Kind.FULL : Join.Kind.INNER, dimensions, true);
        if (step.elements().isDefined()) {
            return joiner.finish(step.elements());
        }
        List<Attribute> ours = input.heading().members();
        List<Attribute> theirs = partners(ours, other.heading().members(), "members", step);
        JoinScope scope = joiner.scope;
        for (int index = 0; index < ours.size(); index++) {
            TypedExpression own = scope.carry(left, ours.get(index).reference());
            TypedExpression either = union
                    ? Expressions.call(
                            Scalar.CASE,
                            present(joiner, left),
                            own,
                            scope.carry(right, theirs.get(index).reference()))
                    : own;
            scope.define(ours.get(index).name(), either);
        }
        BoundPlan result = joiner.finish(input.heading().memberNames());
        return union ? new BoundPlan(result.plan(), repeatsOfBoth(result.fanOut(), input, other, theirs)) : result;
    }

    /** A member that is true where the side has a cell, and null where it has none. */
    private static TypedExpression present(JoinBuilder joiner, JoinSide side) {
        return side.merger.member(Expressions.TRUE, () -> joiner.scope.draft.fresh("in_" + side.word()));
    }

    private static FanOutFacts repeatsOfBoth(
            FanOutFacts start, BoundPlan input, BoundPlan other, List<Attribute> theirs) {
        List<String> dimensions = input.heading().dimensionNames();
        return input.heading()
                .memberNames()
                .zip(theirs)
                .foldLeft(
                        start,
                        (fanOut, pair) -> fanOut.repeating(
                                        pair._1(), input.fanOut().repeatsOf(pair._1()))
                                .repeating(
                                        pair._1(),
                                        other.fanOut()
                                                .repeatsOf(pair._2().name())
                                                .flatMap(name -> NameResolver.match(
                                                        UnresolvedExpression.Name.of(name), dimensions))));
    }

    private static BoundPlan appendFacts(BoundPlan input, BoundPlan other, Step.Binary step) {
        List<Attribute> ours = input.heading().members();
        List<Attribute> theirs = partners(ours, other.heading().members(), "members", step);
        List<Type> types = ours.zipWith(
                theirs,
                (first, second) -> Types.common(first.type(), second.type()).orElseThrow());
        String row = input.fanOut().row().get();
        BiFunction<Plan, List<Attribute>, Plan> aligned = (plan, members) -> HiddenColumns.select(
                plan,
                List.of(row),
                ours.zipWithIndex((own, index) -> new NamedExpression(
                        own.name(), Signatures.cast(members.get(index).reference(), types.get(index)))));
        Plan plan = Append.of(List.of(aligned.apply(input.plan(), ours), aligned.apply(other.plan(), theirs)), true);
        return new BoundPlan(plan, repeatsOfBoth(FanOutFacts.rawFacts(row), input, other, theirs));
    }

    static BoundPlan except(BoundPlan input, Step.Binary step) {
        BoundPlan other = step.other().bound();
        JoinSide left = new JoinSide(Side.LEFT, input);
        JoinSide right = new JoinSide(Side.RIGHT, other);
        List<String> dimensions = pairDimensions(left, right, step);
        JoinBuilder joiner = new JoinBuilder(left, right, Join.Kind.LEFT, dimensions, false);
        input.heading().dimensions().forEach(dimension -> joiner.match(dimension.coordinate(), dimension.name()));
        List<NamedExpression> members = input.heading()
                .members()
                .map(member -> new NamedExpression(member.name(), joiner.scope.carry(left, member.reference())));
        List<TypedExpression> same = List.of(Expressions.isNotNull(present(joiner, right)));
        if (step.pairing() == Step.Pairing.EXCEPT) {
            List<Attribute> theirs =
                    partners(input.heading().members(), other.heading().members(), "members", step);
            same = same.appendAll(members.zipWith(
                    theirs, (own, partner) -> equal(own.expression(), joiner.scope.carry(right, partner.reference()))));
        }
        return input.withPlan(HiddenColumns.select(
                Filter.of(joiner.joined().plan(), Expressions.not(Expressions.and(same))), members));
    }

    /** As elements compare: null equals null. */
    private static TypedExpression equal(TypedExpression first, TypedExpression second) {
        TypedExpression bothNull =
                Expressions.and(List.of(first, second).map(value -> Expressions.call(Scalar.IS_NULL, value)));
        return Expressions.call(Scalar.COALESCE, Expressions.call(Scalar.EQUAL, first, second), bothNull);
    }

    /** Gives both sides keys with the left cube's names. */
    private static List<String> pairDimensions(JoinSide left, JoinSide right, Step.Binary step) {
        if (left.merger.input.fanOut().row().isDefined()
                || right.merger.input.fanOut().row().isDefined()) {
            throw JoinBinder.onRows(step.pairing());
        }
        List<Attribute> ours = left.heading().dimensions();
        List<Attribute> theirs = partners(ours, right.heading().dimensions(), "dimensions", step);
        ours.forEach(dimension -> left.merger.addKey(dimension.name(), dimension.coordinate()));
        right.heading()
                .dimensions()
                .forEach(dimension ->
                        right.merger.addKey(ours.get(theirs.indexOf(dimension)).name(), dimension.coordinate()));
        return ours.map(Attribute::name);
    }

    /** For each of our columns, the other cube's of that name. */
    private static List<Attribute> partners(
            List<Attribute> ours, List<Attribute> theirs, String what, Step.Binary step) {
        List<String> names = theirs.map(Attribute::name);
        List<Attribute> found = ours.flatMap(own -> NameResolver.match(UnresolvedExpression.Name.of(own.name()), names))
                .distinct()
                .map(name -> theirs.get(names.indexOf(name)));
        String spelling = Spelling.quoted(step.pairing().spelling());
        if (found.size() != ours.size() || found.size() != theirs.size()) {
            String remedy = what.equals("dimensions")
                    ? "Use `rename` or `by` first."
                    : step.pairing() == Step.Pairing.EXCEPT
                            ? "Use `select` first, or `except positions`."
                            : "Use `select` first, or list the members in braces.";
            throw ErrorCode.INVALID_JOIN.error(
                    spelling + " needs cubes with the same " + what + ", but the left has ("
                            + Names.list(ours.map(Attribute::name)) + ") and the right has (" + Names.list(names)
                            + ").",
                    remedy);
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
