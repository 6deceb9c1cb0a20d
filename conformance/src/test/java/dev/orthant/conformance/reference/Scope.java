package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.binding.syntax.Terms;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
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
 * Where a term stands.
 *
 * @param cells those that the term is evaluated in
 * @param outer gives the aggregates and the other terms that look past one cell
 */
record Scope(
        Relation cube,
        List<List<Object>> cells,
        Map<String, Meaning> names,
        Function<Term, Meaning> outer,
        Trace trace) {
    /** The cells of a cube, where a name is a column. */
    static Scope of(Relation cube, Trace trace) {
        Map<String, Meaning> columns = cube.heading()
                .columns()
                .zipWithIndex()
                .toMap(
                        column -> column._1().name(),
                        column -> new Meaning(column._1().type(), cell -> cell.get(column._2())));
        return new Scope(
                cube,
                cube.cells(),
                columns,
                term -> {
                    throw new AssertionError(term + " is out of place");
                },
                trace);
    }

    Scope with(String name, Meaning meaning) {
        return new Scope(cube, cells, names.put(name, meaning), outer, trace);
    }

    Scope with(Function<Term, Meaning> other) {
        return new Scope(cube, cells, names, other, trace);
    }

    Scope over(List<List<Object>> group) {
        return new Scope(cube, group, names, outer, trace);
    }

    Option<String> find(String name) {
        return Option.ofOptional(Names.match(name, names.keySet()));
    }

    Meaning bind(Term written) {
        Term term = written.bare();
        if (term instanceof Term.Name name) {
            return name.side() == Term.Side.EITHER && find(name.text()).isDefined()
                    ? names.get(find(name.text()).get()).get()
                    : outer.apply(name);
        } else if (term instanceof Term.Constant constant) {
            return Meaning.constant(Types.of(constant.value()), constant.value());
        } else if (term instanceof Term.Apply apply) {
            return apply.function() == Scalar.IS_ALL || apply.function() == Scalar.IS_NULL
                    ? is(bind(apply.children().head()), apply.function() == Scalar.IS_ALL ? All.ALL : null)
                    : call(term, arguments -> Signatures.call(apply.function(), arguments));
        } else if (term instanceof Term.JavaApply apply) {
            return call(term, arguments -> Signatures.call(apply.function(), arguments));
        } else if (term instanceof Term.Cast cast) {
            return call(term, arguments -> Signatures.cast(arguments.head(), cast.type()));
        } else if (term instanceof Term.Level level) {
            return new Climb(this, level).meaning();
        }
        return outer.apply(term);
    }

    private static Meaning is(Meaning operand, @Nullable All wanted) {
        return new Meaning(
                Type.BOOLEAN, cell -> Objects.equals(operand.coordinate().apply(cell), wanted));
    }

    /** One scalar function, whose arguments go by their numbers. A constant stays one, since it may decide the type. */
    private Meaning call(Term term, Function<List<Formula>, Formula> function) {
        Array<Meaning> arguments = term.children().map(this::bind).toArray();
        Formula formula = function.apply(term.children()
                .zipWithIndex((child, index) -> child.bare() instanceof Term.Constant constant
                        ? Formulas.literal(constant.value())
                        : new Formula.Reference(
                                index.toString(), arguments.get(index).type())));
        return new Meaning(
                formula.type(),
                cell -> trace.attempt(
                        formula.type(),
                        () -> Evaluation.evaluate(
                                formula,
                                input -> arguments
                                        .get(Integer.parseInt(((Formula.Reference) input).name()))
                                        .in(cell))));
    }

    /** The one dimension that a restriction or one half of a pair names. */
    String dimensionOf(Term term) {
        return Terms.parts(term)
                .flatMap(part -> part instanceof Term.Name name
                        ? find(name.text()).toList()
                        : part instanceof Term.Level level && level.start().isEmpty()
                                ? Climb.columns(this, level).map(Tuple2::_2)
                                : List.<String>empty())
                .head();
    }
}
