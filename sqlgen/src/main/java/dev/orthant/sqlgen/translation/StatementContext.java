package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.OrderKey;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.Locale;
import java.util.function.Supplier;

/** The dialect and purpose of one statement, and the guards that keep its values within the model. */
final class StatementContext {
    final Dialect dialect;
    /** Whether the statement is to be run, with guards and parameters, and not to be read. */
    final boolean runs;

    /** The casts from text so far, which only the conditions before them may keep from failing. */
    final java.util.Set<Expr> parses = new java.util.HashSet<>();

    private Set<String> assumed = io.vavr.collection.LinkedHashSet.empty();

    StatementContext(Dialect dialect, boolean runs) {
        this.dialect = dialect;
        this.runs = runs;
    }

    /** The checks that were left out because the statement is to be read. */
    List<String> assumed() {
        return assumed.toList();
    }

    boolean has(Feature feature) {
        return dialect.has(feature);
    }

    boolean says(Construct construct) {
        return dialect.spelling(construct) != null;
    }

    Expr spell(Construct construct, Expr... arguments) {
        return Exprs.form(spelling(construct), arguments);
    }

    String spelling(Construct construct) {
        String spelling = dialect.spelling(construct);
        if (spelling == null) {
            throw lacks(
                    switch (construct) {
                        case LOWER, UPPER -> "way to change the case of every letter";
                        case DOUBLE_DIGITS, DOUBLE_TEXT -> "way to find the digits of a double";
                        case MATCHES -> "way to check a text before this cast";
                        default -> "SQL for " + construct.name().toLowerCase(Locale.ROOT);
                    });
        }
        return spelling;
    }

    UnsupportedPushdown lacks(String what) {
        return new UnsupportedPushdown(dialect.name() + " has no " + what);
    }

    void requireDecimals() {
        if (!has(Feature.DECIMALS)) {
            throw lacks("exact decimals");
        }
    }

    /** A text of Orthant's own. */
    Expr text(String text) {
        return new Expr.Word(dialect.literal(text));
    }

    /** A double of Orthant's own. */
    Expr real(double number) {
        return new Expr.Word(dialect.literal(number));
    }

    Expr cast(Expr value, Type type) {
        return Exprs.cast(value, dialect.typeName(type));
    }

    /** Where a database wants a 32-bit integer. */
    Expr small(TypedSql count) {
        return count.bound() < TypedSql.INT_BOUND && count.known().isDefined()
                ? new Expr.Word(count.known().get().toString())
                : has(Feature.NARROW_INTEGERS) ? Exprs.cast(count.expr(), "INTEGER") : count.expr();
    }

    /** The value, unless the condition shows that the database's answer would not be the model's. */
    TypedSql guard(TypedSql value, Supplier<Expr> wrong, String promise) {
        if (!runs) {
            assumed = assumed.add(promise);
            return value;
        }
        return value.with(spell(Construct.GUARD, wrong.get(), value.expr()));
    }

    /** An exact number that may have outgrown its type, in a database that would not notice. */
    TypedSql fitting(TypedSql number) {
        Type type = number.type();
        if (number.bound() <= TypedSql.bound(type)) {
            return number;
        }
        TypedSql bounded = number.withBound(TypedSql.bound(type));
        if (runs && has(Feature.STRICT_CASTS)) {
            return bounded.with(cast(number.expr(), type));
        }
        String limit = type.equals(Type.INTEGER) ? "" + Long.MAX_VALUE : "1" + "0".repeat(Types.wholeDigits(type));
        return guard(
                bounded,
                () -> Exprs.apply(Operator.GREATER_OR_EQUAL, Exprs.call("ABS", number.expr()), new Expr.Word(limit)),
                type.equals(Type.INTEGER) ? "no integer overflows" : "no decimal overflows");
    }

    /** The result of integer arithmetic, which most databases check by themselves. */
    TypedSql unwrapped(TypedSql integer) {
        if (integer.bound() <= TypedSql.bound(Type.INTEGER)) {
            return integer;
        }
        TypedSql bounded = integer.withBound(TypedSql.bound(Type.INTEGER));
        if (says(Construct.INTEGER_OVERFLOWED)) {
            return guard(bounded, () -> spell(Construct.INTEGER_OVERFLOWED, integer.expr()), "no integer overflows");
        }
        return runs ? bounded.with(spell(Construct.AS_WRITTEN, integer.expr())) : bounded;
    }

    /** A double whose computation may have overflowed. */
    TypedSql finite(TypedSql number) {
        if (number.bound() <= Double.MAX_VALUE) {
            return number;
        }
        TypedSql bounded = number.withBound(Double.MAX_VALUE);
        if (!has(Feature.OVERFLOW_TO_INFINITY)) {
            return bounded;
        }
        if (!runs) {
            assumed = assumed.add("no double overflows");
            return bounded.withNullable(true);
        }
        return nullUnlessFinite(bounded);
    }

    TypedSql nullUnlessFinite(TypedSql number) {
        return number.onlyIf(
                Exprs.apply(Operator.LESS_OR_EQUAL, Exprs.call("ABS", number.expr()), real(Double.MAX_VALUE)));
    }

    /** What sorts as the term does in the model. */
    Expr ordered(TypedSql term) {
        return term.is(Type.Kind.TEXT) ? spell(Construct.TEXT_ORDER, term.expr()) : term.expr();
    }

    /** The value that something {@link #ordered} stands for. */
    Expr unordered(Expr key, Type type) {
        return type.equals(Type.TEXT) ? spell(Construct.TEXT_FROM_ORDER, key) : key;
    }

    /** The keys of {@code ORDER BY} for values, then null, then ALL. */
    List<OrderKey> order(SqlColumn field, boolean descending) {
        TypedSql value = field.value();
        List<OrderKey> keys = Exprs.isConstant(field.flag()) ? List.empty() : List.of(new OrderKey(field.flag(), ""));
        if (Exprs.isConstant(value.expr())) {
            return keys;
        }
        String direction = descending ? " DESC" : "";
        if (value.nullable() && has(Feature.NULLS_LAST)) {
            direction += " NULLS LAST";
        } else if (value.nullable()) {
            keys = keys.append(new OrderKey(Exprs.isNull(value.expr()), ""));
        }
        return keys.append(new OrderKey(ordered(value), direction));
    }
}
