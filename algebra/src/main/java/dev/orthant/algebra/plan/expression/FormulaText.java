package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Texts;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Formulas in the notation of scripts, for plans and messages. */
public final class FormulaText {
    private static final int BRIEF_LENGTH = 60;

    private FormulaText() {}

    public static String of(Formula formula) {
        if (formula instanceof Formula.Literal literal) {
            return literal.value() == All.ALL ? "all" : Spelling.literal(literal.value());
        } else if (formula instanceof Formula.ResultDimension dimension) {
            return "result." + Spelling.name(dimension.name());
        } else if (formula instanceof Formula.JavaCall call) {
            return Spelling.name(call.function().name()) + "(" + list(call.arguments()) + ")";
        } else if (formula instanceof Formula.Aggregate aggregate) {
            String distinct = aggregate.function() == BuiltInAggregate.COUNT_DISTINCT ? "distinct " : "";
            String filter = aggregate.filter().equals(Formulas.TRUE) ? "" : " where " + of(aggregate.filter());
            return aggregate.function().spelling() + "(" + (distinct + list(aggregate.arguments()) + filter).strip()
                    + ")";
        } else if (formula instanceof Formula.Call call) {
            return Notation.call(call.function(), call.arguments().map(FormulaText::operand), call.type());
        }
        return Spelling.name(Formulas.column(formula).get());
    }

    public static String list(List<Formula> formulas) {
        return formulas.map(FormulaText::of).mkString(", ");
    }

    /** As a message shows it: marked off from the sentence, and cut short if it is long. */
    public static String brief(Formula formula) {
        String text = Formulas.column(formula).getOrElse(() -> of(formula));
        if (Texts.length(text) > BRIEF_LENGTH) {
            text = Texts.substring(text, 1, BRIEF_LENGTH) + "...";
        }
        return formula instanceof Formula.Literal ? text : Spelling.quoted(text);
    }

    private static Notation.Operand operand(Formula formula) {
        return new Notation.Operand(
                of(formula), formula instanceof Formula.Call call ? Option.of(call.function()) : Option.none());
    }
}
