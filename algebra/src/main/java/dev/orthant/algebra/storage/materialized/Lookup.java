package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.JavaFunction;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A column that a join brings from the one cell of another cube that matches. It stands in formulas as a call that is
 * compared and never evaluated, so that two plans that look up the same thing have equal formulas.
 *
 * @param dimensions those of the other cube, one for each argument
 * @param value a formula over the other cube; the call is null where no cell matches
 */
record Lookup(Plan cube, List<String> dimensions, Formula value) implements JavaFunction.Body {
    static Option<Lookup> in(Formula formula) {
        return formula instanceof Formula.JavaCall call && call.function().body() instanceof Lookup lookup
                ? Option.of(lookup)
                : Option.none();
    }

    /** Those anywhere in the formula. */
    static List<Lookup> all(Formula formula) {
        return in(formula).toList().appendAll(formula.children().flatMap(Lookup::all));
    }

    String name() {
        return Formulas.column(value).getOrElse("matched");
    }

    Formula call(List<Formula> arguments) {
        return new Formula.JavaCall(new JavaFunction(name(), List.empty(), value.type(), this), arguments);
    }

    /** The other cube, with the value as its one member. */
    Plan as(String member) {
        return Project.of(cube, List.of(new Binding(member, value)));
    }

    @Override
    public Object apply(Object[] arguments) {
        throw new IllegalStateException("a lookup becomes a join before it runs");
    }
}
