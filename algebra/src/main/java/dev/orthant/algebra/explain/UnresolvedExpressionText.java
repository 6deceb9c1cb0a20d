package dev.orthant.algebra.explain;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Notation;
import dev.orthant.algebra.plan.expression.Notation.Operand;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as a script writes them.
 *
 * @param hierarchies the name that each goes by in the script
 * @param inModel whether a column is written with its table, which only a model reads
 */
record UnresolvedExpressionText(Function<HierarchyDefinition, String> hierarchies, boolean inModel) {
    /** These names need backticks, since the parser reads them as keywords wherever it can. */
    private static final List<String> AMBIGUOUS = List.of("distinct", "positions");

    UnresolvedExpressionText(Function<HierarchyDefinition, String> hierarchies) {
        this(hierarchies, false);
    }

    static String name(String name) {
        return AMBIGUOUS.contains(name) ? "`" + name + "`" : Spelling.name(name);
    }

    static String name(Name name) {
        return (name.isQualified() ? name.side().word() + "." : "") + name(name.text());
    }

    String of(UnresolvedExpression written) {
        UnresolvedExpression expression = written.bare();
        if (expression instanceof Name name) {
            return name.table()
                            .filter(unused -> inModel)
                            .map(table -> name(table) + ".")
                            .getOrElse("")
                    + name(name);
        } else if (expression instanceof UnresolvedExpression.Extension extension) {
            return extension.form().text(extension.children().map(this::of));
        } else if (expression instanceof UnresolvedExpression.Constant constant) {
            return constant(constant.value());
        } else if (expression instanceof Apply apply) {
            return apply(apply);
        } else if (expression instanceof UnresolvedExpression.JavaApply apply) {
            return name(apply.function().name()) + "(" + list(apply.children()) + ")";
        } else if (expression instanceof UnresolvedExpression.Cast cast) {
            return "cast(" + of(cast.value()) + " as " + cast.type() + ")";
        } else if (expression instanceof UnresolvedExpression.Aggregation call) {
            String inside = (call.function().isDistinct() ? "distinct " : "")
                    + list(call.arguments())
                    + call.filter().map(filter -> " where " + of(filter)).getOrElse("");
            return name(call.function().spelling()) + "(" + inside.strip() + ")"
                    + call.per().map(this::per).getOrElse("");
        } else if (expression instanceof UnresolvedExpression.WindowCall call) {
            String along =
                    call.along().isEmpty() ? "" : call.along().map(this::of).mkString(" along (", ", ", ")");
            String unit = call.unit()
                    .map(period -> " " + period.name().toLowerCase(Locale.ROOT) + "s")
                    .getOrElse("");
            return call.function().spelling() + "(" + list(call.arguments()) + unit
                    + (call.descending() ? " desc)" : ")") + along + (call.per().isEmpty() ? "" : per(call.per()));
        } else if (expression instanceof UnresolvedExpression.At at) {
            String value = at.value().bare() instanceof Name ? of(at.value()) : "(" + of(at.value()) + ")";
            List<String> coordinates = at.coordinates().map(each -> of(each.name()) + " = " + of(each.expression()));
            return value + coordinates.mkString(" at (", ", ", ")");
        } else if (expression instanceof UnresolvedExpression.Level level) {
            return hierarchies.apply(level.hierarchy()) + "." + name(level.name())
                    + level.start().map(start -> "(" + of(start) + ")").getOrElse("");
        }
        UnresolvedExpression.TopValues top = (UnresolvedExpression.TopValues) expression;
        return "top " + top.count() + " " + of(top.key()) + " by " + score(top.score(), top.per()) + " else "
                + of(top.label());
    }

    String of(UnresolvedExpression.SortItem item) {
        return of(item.expression()) + (item.descending() ? " desc" : "");
    }

    /** What stands after the {@code by} of a {@code top}. */
    String score(UnresolvedExpression score, List<UnresolvedExpression> groups) {
        String text = of(score);
        // In `-1 per (d)`, the sign would not be read as part of the number.
        return groups.isEmpty() ? text : (text.contains("-") ? "(" + text + ")" : text) + per(groups);
    }

    String list(List<UnresolvedExpression> expressions) {
        return expressions.map(this::of).mkString(", ");
    }

    String per(List<UnresolvedExpression> expressions) {
        return " per (" + list(expressions) + ")";
    }

    private static String constant(@Nullable Object value) {
        if (value instanceof BigDecimal number && number.scale() == 0) {
            // Digits without a point are an integer, if they fit one.
            String digits = number.toPlainString();
            String large = number.precision() < Type.MAX_PRECISION ? digits + ".0" : Spelling.literal(digits);
            boolean fits = number.unscaledValue().bitLength() < Long.SIZE;
            return "cast(" + (fits ? digits : large) + " as " + Types.of(number) + ")";
        }
        return value == All.ALL ? "all" : Spelling.literal(value);
    }

    private String apply(Apply apply) {
        UnresolvedExpression first = apply.children().head().bare();
        if (apply.function() == Scalar.IN && apply.children().size() == 1) {
            return "false";
        } else if (apply.function() == Scalar.NEGATE && first instanceof UnresolvedExpression.Constant) {
            // A sign straight before digits is part of the number.
            return "-(" + of(first) + ")";
        } else if (apply.function() == Scalar.NOT
                && first instanceof Apply test
                && (test.function() == Scalar.IS_NULL || test.function() == Scalar.IS_ALL)) {
            String text = of(test);
            return text.substring(0, text.lastIndexOf(' ')) + " not" + text.substring(text.lastIndexOf(' '));
        }
        return Notation.call(apply.function(), apply.children().map(this::operand), Type.NULL);
    }

    private Operand operand(UnresolvedExpression expression) {
        return new Operand(
                of(expression), expression.bare() instanceof Apply apply ? Option.of(apply.function()) : Option.none());
    }
}
