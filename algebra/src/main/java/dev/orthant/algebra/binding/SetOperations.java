package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.BiFunction;

/**
 * Union is a full join and intersect an inner one, on all dimensions. Except is a left join, and a filter that drops
 * what it matched.
 */
final class SetOperations {
    private SetOperations() {}

    static Stage combine(Stage input, Step.Binary step) {
        Stage other = step.other().stage();
        boolean union = step.pairing() == Step.Pairing.UNION;
        if (union && input.isRawFacts() && other.isRawFacts() && step.elements().isEmpty()) {
            return appendFacts(input, other, step);
        }
        JoinSide left = new JoinSide(Term.Side.LEFT, input);
        JoinSide right = new JoinSide(Term.Side.RIGHT, other);
        List<String> dimensions = pairDimensions(left, right, step);
        Joiner joiner = new Joiner(left, right, union ? Join.Kind.FULL : Join.Kind.INNER, dimensions, true);
        if (step.elements().isDefined()) {
            return joiner.finish(step.elements());
        }
        List<Attribute> ours = input.heading().members();
        List<Attribute> theirs = partners(ours, other.heading().members(), "members", step);
        JoinScope scope = joiner.scope;
        for (int index = 0; index < ours.size(); index++) {
            Formula own = scope.carry(left, ours.get(index).reference());
            Formula either = union
                    ? Formulas.call(
                            Scalar.CASE,
                            present(joiner, left),
                            own,
                            scope.carry(right, theirs.get(index).reference()))
                    : own;
            scope.define(ours.get(index).name(), either);
        }
        Stage result = joiner.finish(input.heading().memberNames());
        return union ? new Stage(result.plan(), repeatsOfBoth(result.guards(), input, other, theirs)) : result;
    }

    /** A member that is true where the side has a cell, and null where it has none. */
    private static Formula present(Joiner joiner, JoinSide side) {
        return side.merger.member(Formulas.TRUE, () -> joiner.scope.draft.fresh("in_" + side.word()));
    }

    private static Guards repeatsOfBoth(Guards start, Stage input, Stage other, List<Attribute> theirs) {
        List<String> dimensions = input.heading().dimensionNames();
        return input.heading()
                .memberNames()
                .zip(theirs)
                .foldLeft(
                        start,
                        (guards, pair) -> guards.repeating(
                                        pair._1(), input.guards().repeatsOf(pair._1()))
                                .repeating(
                                        pair._1(),
                                        other.guards()
                                                .repeatsOf(pair._2().name())
                                                .flatMap(name -> Naming.match(Term.Name.of(name), dimensions))));
    }

    private static Stage appendFacts(Stage input, Stage other, Step.Binary step) {
        List<Attribute> ours = input.heading().members();
        List<Attribute> theirs = partners(ours, other.heading().members(), "members", step);
        List<Type> types = ours.zipWith(
                theirs,
                (first, second) -> Types.common(first.type(), second.type()).orElseThrow());
        String row = input.guards().row().get();
        BiFunction<Plan, List<Attribute>, Plan> aligned = (plan, members) -> {
            String own = plan.heading().dimensionNames().head();
            Draft names = new Draft(List.of(own));
            List<Binding> widened = List.range(0, ours.size())
                    .map(index -> new Binding(
                            names.fresh(ours.get(index).name()),
                            Signatures.cast(members.get(index).reference(), types.get(index))));
            Map<String, String> renamed = widened.map(Binding::name)
                    .prepend(own)
                    .zip(input.heading().names())
                    .filter(pair -> !pair._1().equals(pair._2()))
                    .toLinkedMap(pair -> pair);
            Plan selected = Draft.select(plan, widened);
            return renamed.isEmpty() ? selected : Rename.of(selected, renamed);
        };
        Plan plan = Append.of(List.of(aligned.apply(input.plan(), ours), aligned.apply(other.plan(), theirs)), true);
        return new Stage(plan, repeatsOfBoth(Guards.rawFacts(row), input, other, theirs));
    }

    static Stage except(Stage input, Step.Binary step) {
        Stage other = step.other().stage();
        JoinSide left = new JoinSide(Term.Side.LEFT, input);
        JoinSide right = new JoinSide(Term.Side.RIGHT, other);
        List<String> dimensions = pairDimensions(left, right, step);
        Joiner joiner = new Joiner(left, right, Join.Kind.LEFT, dimensions, false);
        input.heading().dimensions().forEach(dimension -> joiner.match(dimension.coordinate(), dimension.name()));
        List<Binding> members = input.heading()
                .members()
                .map(member -> new Binding(member.name(), joiner.scope.carry(left, member.reference())));
        List<Formula> same = List.of(Formulas.isNotNull(present(joiner, right)));
        if (step.pairing() == Step.Pairing.EXCEPT) {
            List<Attribute> theirs =
                    partners(input.heading().members(), other.heading().members(), "members", step);
            same = same.appendAll(members.zipWith(
                    theirs, (own, partner) -> equal(own.formula(), joiner.scope.carry(right, partner.reference()))));
        }
        return input.withPlan(
                Draft.select(Filter.of(joiner.joined().plan(), Formulas.not(Formulas.and(same))), members));
    }

    /** As elements compare: null equals null. */
    private static Formula equal(Formula first, Formula second) {
        Formula bothNull = Formulas.and(List.of(first, second).map(value -> Formulas.call(Scalar.IS_NULL, value)));
        return Formulas.call(Scalar.COALESCE, Formulas.call(Scalar.EQUAL, first, second), bothNull);
    }

    /** Gives both sides keys with the left cube's names. */
    private static List<String> pairDimensions(JoinSide left, JoinSide right, Step.Binary step) {
        if (left.merger.input.guards().row().isDefined()
                || right.merger.input.guards().row().isDefined()) {
            throw Joining.onRows(step);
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
        List<Attribute> found = ours.flatMap(own -> Naming.match(Term.Name.of(own.name()), names))
                .distinct()
                .map(name -> theirs.get(names.indexOf(name)));
        String spelling = Spelling.quoted(step.pairing().spelling());
        if (found.size() != ours.size() || found.size() != theirs.size()) {
            String remedy = what.equals("dimensions")
                    ? "Use `rename` or `by` first."
                    : step.pairing() == Step.Pairing.EXCEPT
                            ? "Use `select` first, or `except positions`."
                            : "Use `select` first, or list the members in braces.";
            throw new QueryException(spelling + " needs cubes with the same " + what + ", but the left has ("
                    + Names.list(ours.map(Attribute::name)) + ") and the right has (" + Names.list(names) + "). "
                    + remedy);
        }
        ours.zip(found).forEach(pair -> {
            if (Types.common(pair._1().type(), pair._2().type()).isEmpty()) {
                throw new QueryException(
                        "In this " + spelling + ", " + Spelling.quoted(pair._1().name()) + " is "
                                + pair._1().type().kind() + " on the left and "
                                + pair._2().type().kind() + " on the right. Convert one with cast(... as type).");
            }
        });
        return found;
    }
}
