package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;

/** A model's function as it was written. Its first child is the measure that it applies to. */
public sealed interface MeasureCall extends Extension.Form {
    /** The further children name fields and tables. */
    record Ignoring() implements MeasureCall {
        @Override
        public String text(List<String> children) {
            return "(" + children.head() + ") ignoring " + children.tail().mkString("(", ", ", ")");
        }
    }

    /** The second child names a table. */
    record Via() implements MeasureCall {
        @Override
        public String text(List<String> children) {
            return "(" + children.head() + ") via " + children.last();
        }
    }

    /** {@code overall}, or else {@code parent}. */
    record Total(boolean overall) implements MeasureCall {
        @Override
        public String text(List<String> children) {
            return (overall ? "overall(" : "parent(") + children.head() + ")";
        }
    }

    /** The first child is an aggregate of measures. Then come the keys, which may have these names, and its condition if it has one. */
    record OverKeys(List<Option<String>> names) implements MeasureCall {
        @Override
        public String text(List<String> children) {
            String opened = children.head().substring(0, children.head().length() - 1);
            List<String> keys = children.tail()
                    .zipWith(
                            names,
                            (key, name) -> key
                                    + name.map(each -> " as " + Spelling.name(each))
                                            .getOrElse(""));
            return opened + " by " + keys.mkString(", ")
                    + children.drop(1 + names.size())
                            .map(condition -> " where " + condition)
                            .mkString() + ")";
        }
    }

    /** The further children are the {@code per} of {@code closing}. */
    record InTime(TimeFunction function, Option<Span> span, Option<String> along) implements MeasureCall {
        @Override
        public String text(List<String> children) {
            String length = span.map(
                            each -> ", " + (function == TimeFunction.TO_DATE ? Periods.spelling(each.unit()) : each))
                    .getOrElse("");
            return function.spelling() + "(" + children.head() + length + ")"
                    + (children.size() > 1 ? children.tail().mkString(" per (", ", ", ")") : "")
                    + along.map(time -> " along " + Spelling.name(time)).getOrElse("");
        }
    }

    /** The functions that move a time or replace it by a window. */
    enum TimeFunction {
        EARLIER,
        ROLLING,
        TO_DATE,
        CLOSING,
        OPENING;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
