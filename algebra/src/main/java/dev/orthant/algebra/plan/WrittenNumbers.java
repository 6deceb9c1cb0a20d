package dev.orthant.algebra.plan;

import static dev.orthant.algebra.plan.expression.Expressions.call;
import static dev.orthant.algebra.plan.expression.Expressions.literal;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Says that every text of a column is a number as people write it, such as {@code ($1,200.50)}, or a mark for a missing
 * one. The column stays text. Where a step needs a number or an order, binding spells the reading in ordinary functions,
 * so the optimizer and the engines need not know of it.
 *
 * @param type that of the numbers as they are written, before a percentage is divided. It is null if there are none.
 * @param unit a currency's sign, {@link #PERCENT}, {@link #HOURS}, {@link #MINUTES}, or the empty text
 * @param mark the decimal mark, unless no number has a point or a comma
 * @param signs whatever else stands in the numbers beside digits, a decimal mark and a leading minus
 * @param missing the texts that have no number
 * @param zeros the texts that are zero without a digit
 * @param dash a sentence on the first dash that is read as missing, but may mean zero
 */
public record WrittenNumbers(
        Type type,
        String unit,
        Option<Character> mark,
        Set<String> signs,
        Set<String> missing,
        Set<String> zeros,
        Option<String> dash)
        implements ColumnOrder {
    public static final String PERCENT = "%";

    /** Durations in which 1:30 is ninety minutes. */
    public static final String HOURS = "h:mm";

    /** Durations in which 1:30 is ninety seconds. */
    public static final String MINUTES = "m:ss";

    /** The sign for a minus that follows the digits. */
    public static final String TRAILING_MINUS = "-";

    public static final String DASH_REMEDY = "Give the option dash = \"null\" if it is missing, or dash = \"zero\".";

    /** The signs that stand for a leading minus. */
    private static final List<String> MINUSES = List.of("(", "\u2212", "\u2013");

    /** Each sign nests the reading one call deeper. */
    private static final int MOST_SIGNS = 60;

    private static final long SIXTY = 60;

    public static Option<WrittenNumbers> in(Option<ColumnOrder> order) {
        return order.filter(WrittenNumbers.class::isInstance).map(WrittenNumbers.class::cast);
    }

    /** Those of a column that has nothing but this text, which is missing. */
    public static WrittenNumbers ofMissing(String text) {
        return new WrittenNumbers(
                Type.NULL, "", Option.none(), TreeSet.empty(), TreeSet.of(text), TreeSet.empty(), Option.none());
    }

    public boolean hasNumbers() {
        return !type.equals(Type.NULL);
    }

    public boolean isDuration() {
        return unit.equals(HOURS) || unit.equals(MINUTES);
    }

    public Option<String> currency() {
        return Option.when(!unit.isEmpty() && !unit.equals(PERCENT) && !isDuration(), unit);
    }

    /** Whether {@link #number} can take the signs out. It would take a letter or a minus out of an exponent too. */
    public boolean isReadable() {
        return signs.size() <= MOST_SIGNS
                && !(type.equals(Type.DOUBLE)
                        && signs.exists(sign -> sign.equalsIgnoreCase("e") || sign.equals(TRAILING_MINUS)));
    }

    /** Those of a column that has the texts of both, unless one reading cannot serve them all. */
    public Option<WrittenNumbers> and(WrittenNumbers other) {
        boolean oneUnit = unit.equals(other.unit) || takesUnitOf(other) || other.takesUnitOf(this);
        boolean oneMark = mark.isEmpty() || other.mark.isEmpty() || mark.equals(other.mark);
        boolean oneMeaning = missing.intersect(other.zeros).isEmpty()
                && zeros.intersect(other.missing).isEmpty();
        return Option.ofOptional(Types.common(type, other.type))
                .filter(unused -> oneUnit && oneMark && oneMeaning)
                .map(common -> new WrittenNumbers(
                        common,
                        unit.isEmpty() ? other.unit : unit,
                        mark.orElse(other.mark),
                        signs.addAll(other.signs),
                        missing.addAll(other.missing),
                        zeros.addAll(other.zeros),
                        dash.orElse(other.dash)))
                .filter(WrittenNumbers::isReadable);
    }

    /** A currency's sign is often left out, but 5 beside 7% could be either 5% or 500%. */
    private boolean takesUnitOf(WrittenNumbers other) {
        return unit.isEmpty() && (!hasNumbers() || other.currency().isDefined());
    }

    /** The number that one of these texts stands for. */
    public TypedExpression number(TypedExpression text) {
        TypedExpression known = choose(text, missing, null, choose(text, zeros, "0", digits(text)));
        if (isDuration()) {
            return seconds(known);
        }
        TypedExpression number = Signatures.cast(known, hasNumbers() ? type : Type.INTEGER);
        return unit.equals(PERCENT) ? call(Scalar.MULTIPLY, number, literal(new BigDecimal("0.01"))) : number;
    }

    private static TypedExpression choose(
            TypedExpression text, Set<String> some, @Nullable String then, TypedExpression otherwise) {
        if (some.isEmpty()) {
            return otherwise;
        }
        List<TypedExpression> listed = some.toList().map(each -> literal(each));
        return call(Scalar.CASE, Signatures.call(Scalar.IN, listed.prepend(text)), literal(then), otherwise);
    }

    /** The longest signs go first, since {@code (p)} and {@code kr.} hold shorter ones. */
    private TypedExpression digits(TypedExpression text) {
        TypedExpression plain = text;
        for (String sign : signs.remove(TRAILING_MINUS)
                .toList()
                .sorted(Comparator.comparingInt(String::length).reversed())) {
            plain = replace(plain, sign, MINUSES.contains(sign) ? "-" : "");
        }
        plain = mark.contains(',') ? replace(plain, ",", ".") : plain;
        return signs.contains(TRAILING_MINUS)
                ? call(
                        Scalar.CONCAT,
                        call(Scalar.CASE, call(Scalar.CONTAINS, plain, literal("-")), literal("-"), literal("")),
                        replace(plain, "-", ""))
                : plain;
    }

    private static TypedExpression replace(TypedExpression text, String old, String other) {
        return call(Scalar.REPLACE, text, literal(old), literal(other));
    }

    private TypedExpression seconds(TypedExpression text) {
        TypedExpression unsigned = replace(text, "-", "");
        List<TypedExpression> parts = List.rangeClosed(1L, 3L)
                .map(index -> Signatures.cast(call(Scalar.SPLIT_PART, unsigned, literal(":"), literal(index)), type));
        TypedExpression two =
                call(Scalar.ADD, times(parts.get(0), SIXTY), call(Scalar.COALESCE, parts.get(1), literal(0L)));
        TypedExpression three = call(Scalar.ADD, times(two, SIXTY), parts.get(2));
        TypedExpression size = call(Scalar.COALESCE, three, unit.equals(HOURS) ? times(two, SIXTY) : two);
        TypedExpression sign =
                call(Scalar.CASE, call(Scalar.STARTS_WITH, text, literal("-")), literal(-1L), literal(1L));
        return call(Scalar.MULTIPLY, sign, size);
    }

    private static TypedExpression times(TypedExpression number, long factor) {
        return call(Scalar.MULTIPLY, number, literal(factor));
    }
}
