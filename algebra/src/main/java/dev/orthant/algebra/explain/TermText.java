package dev.orthant.algebra.explain;

import dev.orthant.algebra.binding.syntax.Levels;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Notation;
import dev.orthant.algebra.plan.expression.Notation.Operand;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as a script writes them.
 *
 * @param hierarchies the name that each goes by in the script
 */
record TermText(Function<Levels, String> hierarchies) {
    /** Where these could be a keyword, they are read as one. */
    private static final List<String> AMBIGUOUS = List.of("distinct", "positions");

    static String name(String name) {
        return AMBIGUOUS.contains(name) ? "`" + name + "`" : Spelling.name(name);
    }

    static String name(Term.Name name) {
        return (name.side() == Term.Side.EITHER ? "" : name.side() == Term.Side.LEFT ? "left." : "right.")
                + name(name.text());
    }

    String of(Term written) {
        Term term = written.bare();
        if (term instanceof Term.Name name) {
            return name(name);
        } else if (term instanceof Term.Constant constant) {
            return constant(constant.value());
        } else if (term instanceof Term.Apply apply) {
            return apply(apply);
        } else if (term instanceof Term.JavaApply apply) {
            return name(apply.function().name()) + "(" + list(apply.children()) + ")";
        } else if (term instanceof Term.Cast cast) {
            return "cast(" + of(cast.value()) + " as " + cast.type() + ")";
        } else if (term instanceof Term.Aggregation call) {
            String inside = (call.function() == BuiltInAggregate.COUNT_DISTINCT ? "distinct " : "")
                    + list(call.arguments())
                    + call.filter().map(filter -> " where " + of(filter)).getOrElse("");
            return name(call.function().spelling()) + "(" + inside.strip() + ")"
                    + call.per().map(this::per).getOrElse("");
        } else if (term instanceof Term.WindowCall call) {
            return call.function().spelling() + "(" + list(call.arguments()) + (call.descending() ? " desc)" : ")")
                    + (call.along().isEmpty()
                            ? ""
                            : call.along().map(TermText::name).mkString(" along (", ", ", ")"))
                    + (call.per().isEmpty() ? "" : per(call.per()));
        } else if (term instanceof Term.At at) {
            return (at.value().bare() instanceof Term.Name ? of(at.value()) : "(" + of(at.value()) + ")")
                    + at.coordinates()
                            .map(each -> name(each.name()) + " = " + of(each.term()))
                            .mkString(" at (", ", ", ")");
        } else if (term instanceof Term.Level level) {
            return hierarchies.apply(level.hierarchy()) + "." + name(level.name())
                    + level.start().map(start -> "(" + of(start) + ")").getOrElse("");
        }
        Term.TopValues top = (Term.TopValues) term;
        return "top " + top.count() + " " + of(top.key()) + " by " + of(top.score()) + " else " + of(top.label());
    }

    String list(List<Term> terms) {
        return terms.map(this::of).mkString(", ");
    }

    String per(List<Term> terms) {
        return " per (" + list(terms) + ")";
    }

    private static String constant(@Nullable Object value) {
        if (value instanceof BigDecimal number && number.scale() == 0) {
            // Digits without a point are an integer, if they fit one.
            String digits = number.toPlainString();
            return "cast("
                    + (number.unscaledValue().bitLength() < Long.SIZE
                            ? digits
                            : number.precision() < Type.MAX_PRECISION ? digits + ".0" : Spelling.literal(digits))
                    + " as " + Types.of(number) + ")";
        }
        return value == All.ALL ? "all" : Spelling.literal(value);
    }

    private String apply(Term.Apply apply) {
        Term first = apply.children().head().bare();
        if (apply.function() == Scalar.IN && apply.children().size() == 1) {
            return "false";
        } else if (apply.function() == Scalar.NEGATE && first instanceof Term.Constant) {
            // A sign straight before digits is part of the number.
            return "-(" + of(first) + ")";
        } else if (apply.function() == Scalar.NOT
                && first instanceof Term.Apply test
                && (test.function() == Scalar.IS_NULL || test.function() == Scalar.IS_ALL)) {
            String text = of(test);
            return text.substring(0, text.lastIndexOf(' ')) + " not" + text.substring(text.lastIndexOf(' '));
        }
        return Notation.call(apply.function(), apply.children().map(this::operand), Type.NULL);
    }

    private Operand operand(Term term) {
        return new Operand(
                of(term), term.bare() instanceof Term.Apply apply ? Option.of(apply.function()) : Option.none());
    }
}
