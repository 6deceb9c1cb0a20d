package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Side;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.expression.Operands;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/** {@code join}: each side is mapped to the result's dimensions, and the two are joined on those that they share. */
record JoinBinder(JoinSide left, JoinSide right, Step.Binary step) {
    /** One side's half of a pair. */
    private record Half(String dimension, TypedExpression expression) {}

    private record Joined(String name, Half left, Half right) {}

    BoundPlan join() {
        boolean cross = step.operation() == Step.BinaryOperation.CROSS_JOIN;
        if (cross && !step.on().isEmpty()) {
            throw ErrorCode.INVALID_JOIN.error("A cross join pairs every cell with every other, so it has no `on`.");
        }
        List<Step.Pair> pairs = step.on().isEmpty() && !cross ? sameNames() : step.on();
        List<Joined> joined = pairs.map(this::bind);
        addKeys(left, joined, Joined::left);
        addKeys(right, joined, Joined::right);
        List<String> names = joined.map(Joined::name);
        List<String> all = left.merge.keyNames().appendAll(names.foldLeft(right.merge.keyNames(), List::remove));
        for (String twice : all.filter(name -> all.count(name::equals) > 1)) {
            boolean rows = left.row().contains(twice) && right.row().contains(twice);
            if (rows && cross) {
                throw ErrorCode.DUPLICATE_NAME.error(
                        "Both sides are raw facts, so the result would have two dimensions named `row`.",
                        "Say what identifies a cell, with `dimensions (...)` after a source or with `by`.");
            }
            if (rows) {
                throw onRows(step.operation());
            }
            throw ErrorCode.DUPLICATE_NAME.error(
                    "The result would have two dimensions named " + Spelling.quoted(twice) + ".",
                    cross ? "Rename one first." : "Join on it, rename one first, or name the pair with `as`.");
        }
        Join.Kind kind = step.operation() == Step.BinaryOperation.LEFT_JOIN
                ? Join.Kind.LEFT
                : step.operation() == Step.BinaryOperation.FULL_JOIN ? Join.Kind.FULL : Join.Kind.INNER;
        return new JoinBuilder(left, right, kind, names, true).finish(step.elements());
    }

    private List<Step.Pair> sameNames() {
        List<String> theirs = right.heading().dimensionNames();
        List<String> ours = left.heading().dimensionNames();
        List<Name> shared = ours.map(Name::of)
                .filter(name ->
                        name.findIn(theirs).exists(found -> found.equals(name.text()) || !ours.contains(found)));
        if (shared.isEmpty()) {
            String remedy = left.input.isRawFacts() || right.input.isRawFacts()
                    ? "Raw facts have only `row`: give them `dimensions`, or use `by` or `associate`."
                    : "";
            throw ErrorCode.INVALID_JOIN.error(
                    "The two cubes share no dimension: the left has (" + Names.list(ours) + ") and the right has ("
                            + Names.list(theirs) + ").",
                    "Pair some with `on`, or use `cross join` for every combination.",
                    remedy);
        }
        if (shared.exists(
                name -> left.row().contains(name.text()) || right.row().contains(name.text()))) {
            throw onRows(Step.BinaryOperation.JOIN);
        }
        return shared.map(name -> new Step.Pair(name, name, Option.none()));
    }

    static OrthantException onRows(Step.BinaryOperation operation) {
        return ErrorCode.INVALID_JOIN.error(
                "This " + operation.spelling()
                        + " would match raw facts on `row`, which is only their order in the source.",
                "Say what identifies a cell, with `dimensions (...)` after the source or with `by`.");
    }

    private Joined bind(Step.Pair pair) {
        if (pair.comparison() != Scalar.EQUAL) {
            throw pair.left()
                    .error(
                            ErrorCode.INVALID_JOIN,
                            "A join pairs equal values, so it takes no "
                                    + Spelling.quoted(pair.comparison().spelling()) + ".",
                            "For the one nearest value, use `associate`. For all that satisfy it, join and then use `where`.");
        }
        Half first = half(left, pair.left());
        Half second = half(right, pair.right());
        if (left.row().contains(first.dimension()) && right.row().contains(second.dimension())) {
            throw onRows(Step.BinaryOperation.JOIN).at(pair.left().location());
        }
        checkComparable(pair, first.expression(), second.expression());
        Name name = pair.name()
                .getOrElse(() -> Name.of(pair.left().bare() instanceof Name bare ? bare.text() : first.dimension()));
        Type type = Types.common(first.expression().type(), second.expression().type())
                .orElseThrow();
        NameResolver.checkKind(name, type);
        return new Joined(name.text(), widened(first, type), widened(second, type));
    }

    static void checkComparable(Step.Pair pair, TypedExpression first, TypedExpression second) {
        if (Types.common(first.type(), second.type()).isEmpty()) {
            String message = "These cannot be matched: on the left " + Operands.describe(first) + ", and on the right "
                    + Operands.describe(second) + ".";
            throw Operands.refused(List.of(first, second), message, "Convert one with cast(... as type).")
                    .at(pair.left().location());
        }
    }

    /** A bare dimension is widened later, by a node that keeps its ALL. */
    private static Half widened(Half half, Type type) {
        return half.expression() instanceof TypedExpression.Coordinate
                ? half
                : new Half(half.dimension(), Signatures.cast(half.expression(), type));
    }

    private static Half half(JoinSide side, UnresolvedExpression unresolved) {
        CellScope scope = new PairScope(side);
        TypedExpression expression = side.merge.key(scope, unresolved);
        List<String> used = scope.used();
        for (String member : used.filter(name -> !side.heading().isDimension(name))) {
            throw unresolved.error(
                    ErrorCode.INVALID_JOIN,
                    "A join pairs dimensions, but " + Spelling.quoted(member) + " is a member of the " + side.word()
                            + " cube.",
                    "Make it one with `dimensions` or `by`" + (side.side == Side.LEFT ? ", or use `associate`." : "."));
        }
        if (used.size() != 1) {
            String message = "Each side of a pair maps one dimension, but this names "
                    + (used.isEmpty() ? "none" : Names.list(used)) + ".";
            throw unresolved.error(ErrorCode.INVALID_JOIN, message);
        }
        return new Half(used.head(), expression);
    }

    private static void addKeys(JoinSide side, List<Joined> joined, Function<Joined, Half> halfOf) {
        for (Attribute dimension : side.heading().dimensions()) {
            List<Joined> own =
                    joined.filter(pair -> halfOf.apply(pair).dimension().equals(dimension.name()));
            own.forEach(
                    pair -> side.merge.addKey(pair.name(), halfOf.apply(pair).expression()));
            if (own.isEmpty()) {
                side.merge.keep(dimension);
            }
        }
    }
}
