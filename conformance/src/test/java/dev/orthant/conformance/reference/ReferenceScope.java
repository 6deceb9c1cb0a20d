package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Types;
import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where an expression stands.
 *
 * @param cells those that the expression is evaluated in
 * @param outer gives the aggregates and the other expressions that look past one cell
 */
record ReferenceScope(
        Relation cube,
        List<List<Object>> cells,
        Map<String, Meaning> names,
        Function<UnresolvedExpression, Meaning> outer,
        Trace trace) {
    /** The cells of a cube, where a name is a column. */
    static ReferenceScope of(Relation cube, Trace trace) {
        Map<String, Meaning> columns = cube.heading()
                .columns()
                .zipWithIndex()
                .toMap(
                        column -> column._1().name(),
                        column ->
                                new Meaning(column._1().type(), cell -> cell.get(column._2()), Orders.of(column._1())));
        return new ReferenceScope(
                cube,
                cube.cells(),
                columns,
                unresolved -> {
                    throw new AssertionError(unresolved + " is out of place");
                },
                trace);
    }

    ReferenceScope with(String name, Meaning meaning) {
        return new ReferenceScope(cube, cells, names.put(name, meaning), outer, trace);
    }

    ReferenceScope with(Function<UnresolvedExpression, Meaning> other) {
        return new ReferenceScope(cube, cells, names, other, trace);
    }

    ReferenceScope over(List<List<Object>> group) {
        return new ReferenceScope(cube, group, names, outer, trace);
    }

    Option<String> find(String name) {
        return Option.ofOptional(Names.match(name, names.keySet()));
    }

    Meaning bind(UnresolvedExpression written) {
        UnresolvedExpression unresolved = written.bare();
        if (unresolved instanceof UnresolvedExpression.Name name) {
            return name.side() == UnresolvedExpression.Side.EITHER
                            && find(name.text()).isDefined()
                    ? names.get(find(name.text()).get()).get()
                    : outer.apply(name);
        } else if (unresolved instanceof UnresolvedExpression.Constant constant) {
            return Meaning.constant(Types.of(constant.value()), constant.value());
        } else if (unresolved instanceof UnresolvedExpression.Apply apply) {
            return apply.function() == Scalar.IS_ALL || apply.function() == Scalar.IS_NULL
                    ? is(bind(apply.children().head()), apply.function() == Scalar.IS_ALL ? All.ALL : null)
                    : call(unresolved, arguments -> Signatures.call(apply.function(), arguments));
        } else if (unresolved instanceof UnresolvedExpression.JavaApply apply) {
            return call(unresolved, arguments -> Signatures.call(apply.function(), arguments));
        } else if (unresolved instanceof UnresolvedExpression.Cast cast) {
            return call(unresolved, arguments -> Signatures.cast(arguments.head(), cast.type()));
        } else if (unresolved instanceof UnresolvedExpression.Level level) {
            return new Climb(this, level).meaning();
        }
        return outer.apply(unresolved);
    }

    private static Meaning is(Meaning operand, @Nullable All wanted) {
        return new Meaning(
                Type.BOOLEAN, cell -> Objects.equals(operand.coordinate().apply(cell), wanted));
    }

    /** One scalar function, whose arguments go by their numbers. A constant stays one, since it may decide the type. */
    private Meaning call(UnresolvedExpression unresolved, Function<List<TypedExpression>, TypedExpression> function) {
        Array<Meaning> arguments = unresolved.children().map(this::bind).toArray();
        TypedExpression expression = function.apply(unresolved
                .children()
                .zipWithIndex((child, index) -> child.bare() instanceof UnresolvedExpression.Constant constant
                        ? Expressions.literal(constant.value())
                        : new TypedExpression.Reference(
                                index.toString(), arguments.get(index).type())));
        Function<TypedExpression, Meaning> argument =
                input -> arguments.get(Integer.parseInt(((TypedExpression.Reference) input).name()));
        Option<ColumnOrder> order = ColumnOrder.of(
                expression,
                input -> input instanceof TypedExpression.Reference
                        ? Option.narrow(argument.apply(input).order())
                        : Option.none());
        Function<List<Object>, @Nullable Object> usual = cell -> trace.attempt(
                expression.type(),
                () -> Evaluation.evaluate(
                        expression, input -> argument.apply(input).in(cell)));
        return new Meaning(
                expression.type(),
                unresolved instanceof UnresolvedExpression.Apply apply
                        ? Orders.comparison(apply.function(), arguments.toList(), trace)
                                .getOrElse(usual)
                        : usual,
                order.map(ColumnOrder.Listed.class::cast));
    }

    /** The one dimension that a restriction or one half of a pair names. */
    String dimensionOf(UnresolvedExpression unresolved) {
        return unresolved
                .parts()
                .flatMap(part -> part instanceof UnresolvedExpression.Name name
                        ? find(name.text()).toList()
                        : part instanceof UnresolvedExpression.Level level
                                        && level.start().isEmpty()
                                ? Climb.columns(this, level).map(Tuple2::_2)
                                : List.<String>empty())
                .head();
    }
}
