package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.OrderKey;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** The dialect and purpose of one statement, and the guards that make it fail rather than give a wrong value. */
final class StatementContext {
    private static final Map<String, Construct> CONSTRUCTS =
            List.of(Construct.values()).toMap(Construct::name, construct -> construct);

    final Dialect dialect;
    /** Whether the statement is to be run, with guards and parameters, and not to be read. */
    final boolean runs;

    /** The casts from text so far. One may fail unless the conditions before it are tested first. */
    final Set<Expr> parses = new HashSet<>();

    private final Set<String> assumed = new LinkedHashSet<>();

    StatementContext(Dialect dialect, boolean runs) {
        this.dialect = dialect;
        this.runs = runs;
    }

    /** The checks that were left out because the statement is to be read. */
    List<String> assumed() {
        return List.ofAll(assumed);
    }

    boolean has(Feature feature) {
        return dialect.has(feature);
    }

    /** The construct with the name of a function or an aggregate, through which a dialect spells it or lacks it. */
    static Option<Construct> construct(Enum<?> function) {
        return CONSTRUCTS.get(function.name());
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
            String what = switch (construct) {
                case LOWER, UPPER -> "way to change the case of every letter";
                case DOUBLE_DIGITS, DOUBLE_TEXT -> "way to find the digits of a double";
                case MATCHES -> "way to check a text before this cast";
                default -> "SQL for " + construct.name().toLowerCase(Locale.ROOT);
            };
            throw lacks(what);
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

    /** A constant that Orthant generates, and that is never bound as a parameter. */
    Expr literal(Object value) {
        return new Expr.RawSql(dialect.literal(value));
    }

    Expr real(double number) {
        return literal(number);
    }

    Expr cast(Expr value, Type type) {
        return Exprs.cast(value, dialect.typeName(type));
    }

    TypedSql cast(TypedSql value, Type type) {
        return new CastSql(this).cast(value, type);
    }

    /** The count as an argument for which a database wants a 32-bit integer. */
    Expr small(TypedSql count) {
        return count.bound() < TypedSql.INT_BOUND && count.known().isDefined()
                ? new Expr.RawSql(count.known().get().toString())
                : has(Feature.NARROW_INTEGERS) ? Exprs.cast(count.expr(), "INTEGER") : count.expr();
    }

    /** The value, or a failure where {@code wrong} holds. A statement to be read lists the promise instead. */
    TypedSql guard(TypedSql value, Supplier<Expr> wrong, String promise) {
        if (!runs) {
            assumed.add(promise);
            return value;
        }
        return value.with(spell(Construct.GUARD, wrong.get(), value.expr()));
    }

    /** Checks an exact number that may have overflowed its type, since the database may not notice. */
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
        String promise = type.equals(Type.INTEGER) ? "no integer overflows" : "no decimal overflows";
        return guard(bounded, () -> Exprs.atLeast(number.abs(), new Expr.RawSql(limit)), promise);
    }

    /** Checks the result of arithmetic for overflow. For an integer, most databases do that by themselves. */
    TypedSql checked(TypedSql number) {
        if (number.is(Type.Kind.DOUBLE)) {
            return finite(number);
        } else if (number.is(Type.Kind.DECIMAL)) {
            return fitting(number);
        } else if (number.bound() <= TypedSql.bound(Type.INTEGER)) {
            return number;
        }
        TypedSql bounded = number.withBound(TypedSql.bound(Type.INTEGER));
        if (says(Construct.INTEGER_OVERFLOWED)) {
            return guard(bounded, () -> spell(Construct.INTEGER_OVERFLOWED, number.expr()), "no integer overflows");
        }
        return runs ? bounded.with(spell(Construct.AS_WRITTEN, number.expr())) : bounded;
    }

    /** Gives null for a double whose computation has overflowed. */
    TypedSql finite(TypedSql number) {
        if (number.bound() <= Double.MAX_VALUE) {
            return number;
        }
        TypedSql bounded = number.withBound(Double.MAX_VALUE);
        if (!has(Feature.OVERFLOW_TO_INFINITY)) {
            return bounded;
        }
        if (!runs) {
            assumed.add("no double overflows");
            return bounded.withNullable(true);
        }
        return nullUnlessFinite(bounded);
    }

    TypedSql nullUnlessFinite(TypedSql number) {
        return number.onlyIf(Exprs.atMost(number.abs(), real(Double.MAX_VALUE)));
    }

    /** A sort key that puts the values in Orthant's order. */
    Expr ordered(TypedSql value) {
        return value.is(Type.Kind.TEXT) ? spell(Construct.TEXT_ORDER, value.expr()) : value.expr();
    }

    /** The value that a key from {@link #ordered} was made from. */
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
