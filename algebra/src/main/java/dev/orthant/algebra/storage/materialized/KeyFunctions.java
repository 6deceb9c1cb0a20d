package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/** Turns formulas over the facts into formulas over the keys of one cuboid, where those give the same values. */
final class KeyFunctions {
    /** For the start of a period, the functions that are the same all through the period. */
    private static final Map<Scalar, List<Scalar>> WITHIN = LinkedHashMap.of(
            Scalar.MONTH_START,
            List.of(Scalar.MONTH, Scalar.QUARTER, Scalar.YEAR, Scalar.QUARTER_START, Scalar.YEAR_START),
            Scalar.QUARTER_START,
            List.of(Scalar.QUARTER, Scalar.YEAR, Scalar.YEAR_START),
            Scalar.YEAR_START,
            List.of(Scalar.YEAR),
            Scalar.WEEK_START,
            List.of(Scalar.ISO_WEEK, Scalar.ISO_YEAR));

    private final List<Tuple2<Formula, Attribute>> keys;
    private final BiFunction<Lookup, Lookup, Option<Lookup>> dependencies;

    /** @param keys each key's formula over the facts, and its column */
    KeyFunctions(List<Tuple2<Formula, Attribute>> keys, BiFunction<Lookup, Lookup, Option<Lookup>> dependencies) {
        this.keys = keys;
        this.dependencies = dependencies;
    }

    /** None if the formula may differ between the facts of one cell. */
    Option<Formula> of(Formula formula) {
        if (formula instanceof Formula.Literal) {
            return Option.of(formula);
        }
        for (Tuple2<Formula, Attribute> key : keys) {
            if (key._1().equals(formula)) {
                return Option.of(
                        formula instanceof Formula.Coordinate
                                ? key._2().coordinate()
                                : key._2().reference());
            } else if (key._1() instanceof Formula.Coordinate kept
                    && Formulas.column(formula).contains(kept.name())) {
                return Option.of(key._2().reference());
            }
        }
        if (!(formula instanceof Formula.Call || formula instanceof Formula.JavaCall)) {
            return Option.none();
        }
        return Option.traverse(formula.children(), this::of)
                .map(children -> formula.withChildren(children.toList()))
                .orElse(() -> keys.iterator()
                        .filter(key -> key._1().children().equals(formula.children()))
                        .flatMap(key -> above(key._1(), key._2().reference(), formula))
                        .headOption());
    }

    /** A formula as a higher level than a key that has the same arguments. */
    private Option<Formula> above(Formula key, Formula column, Formula formula) {
        if (key instanceof Formula.Call start && formula instanceof Formula.Call call) {
            return Option.when(
                    WITHIN.getOrElse(start.function(), List.empty()).contains(call.function()),
                    () -> call.withChildren(List.of(column)));
        }
        return Lookup.in(key)
                .flatMap(from -> Lookup.in(formula).flatMap(to -> dependencies.apply(from, to)))
                .map(lookup -> lookup.call(List.of(column)));
    }
}
