package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Texts;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Expressions in the notation of scripts, for plans and messages. */
public final class ExpressionText {
    private static final int BRIEF_LENGTH = 60;

    private ExpressionText() {}

    public static String of(TypedExpression expression) {
        if (expression instanceof TypedExpression.Literal literal) {
            return literal.value() == All.ALL ? "all" : Spelling.literal(literal.value());
        } else if (expression instanceof TypedExpression.ResultDimension dimension) {
            return "result." + Spelling.name(dimension.name());
        } else if (expression instanceof TypedExpression.JavaCall call) {
            return Spelling.name(call.function().name()) + "(" + list(call.arguments()) + ")";
        } else if (expression instanceof TypedExpression.Aggregate aggregate) {
            String distinct = aggregate.function().isDistinct() ? "distinct " : "";
            String filter = aggregate.filter().equals(Expressions.TRUE) ? "" : " where " + of(aggregate.filter());
            return aggregate.function().spelling() + "(" + (distinct + list(aggregate.arguments()) + filter).strip()
                    + ")";
        } else if (expression instanceof TypedExpression.Call call) {
            return Notation.call(call.function(), call.arguments().map(ExpressionText::operand), call.type());
        }
        return Spelling.name(Expressions.column(expression).get());
    }

    public static String list(List<TypedExpression> expressions) {
        return expressions.map(ExpressionText::of).mkString(", ");
    }

    /** As a message shows it: marked off from the sentence, and cut short if it is long. */
    public static String brief(TypedExpression expression) {
        String text = Expressions.column(expression).getOrElse(() -> of(expression));
        if (Texts.length(text) > BRIEF_LENGTH) {
            text = Texts.substring(text, 1, BRIEF_LENGTH) + "...";
        }
        return expression instanceof TypedExpression.Literal ? text : Spelling.quoted(text);
    }

    private static Notation.Operand operand(TypedExpression expression) {
        return new Notation.Operand(
                of(expression),
                expression instanceof TypedExpression.Call call ? Option.of(call.function()) : Option.none());
    }
}
