package dev.orthant.algebra.value;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules by which types widen and cast. */
public final class Types {
    private static final int INTEGER_DIGITS = 19;

    private Types() {}

    /** The narrowest type that holds the values of both, if there is one. */
    public static Optional<Type> common(Type first, Type second) {
        if (first.equals(second) || second.kind() == Type.Kind.NULL) {
            return Optional.of(first);
        }
        if (first.kind() == Type.Kind.NULL) {
            return Optional.of(second);
        }
        if (isTemporal(first) && isTemporal(second)) {
            return Optional.of(Type.TIMESTAMP);
        }
        if (!first.isNumber() || !second.isNumber()) {
            return Optional.empty();
        }
        if (first.kind() == Type.Kind.DOUBLE || second.kind() == Type.Kind.DOUBLE) {
            return Optional.of(Type.DOUBLE);
        }
        return Optional.of(
                decimal(Math.max(wholeDigits(first), wholeDigits(second)), Math.max(first.scale(), second.scale())));
    }

    /** Whether values of one kind become the other without a cast. */
    public static boolean widens(Type.Kind from, Type.Kind to) {
        return from == to
                || from == Type.Kind.NULL
                || (from == Type.Kind.INTEGER && to == Type.Kind.DECIMAL)
                || ((from == Type.Kind.INTEGER || from == Type.Kind.DECIMAL) && to == Type.Kind.DOUBLE)
                || (from == Type.Kind.DATE && to == Type.Kind.TIMESTAMP);
    }

    /** Whether {@code cast} turns one kind into the other. */
    public static boolean casts(Type from, Type to) {
        Set<Type.Kind> kinds = new HashSet<>(List.of(from.kind(), to.kind()));
        return common(from, to).isPresent()
                || kinds.contains(Type.Kind.TEXT)
                || kinds.equals(Set.of(Type.Kind.BOOLEAN, Type.Kind.INTEGER));
    }

    public static boolean isTemporal(Type type) {
        return type.kind() == Type.Kind.DATE || type.kind() == Type.Kind.TIMESTAMP;
    }

    /** The digits before the point of an integer or a decimal. */
    public static int wholeDigits(Type type) {
        return type.kind() == Type.Kind.DECIMAL ? type.precision() - type.scale() : INTEGER_DIGITS;
    }

    /** A decimal with room for these digits, as far as 38 allow. */
    public static Type decimal(int wholeDigits, int scale) {
        return Type.decimal(Math.max(1, Math.min(Type.MAX_PRECISION, wholeDigits + scale)), scale);
    }

    /** The type of a sum, and of a column whose type comes from its values: a decimal gets all 38 digits. */
    public static Type roomy(Type type) {
        return type.kind() == Type.Kind.DECIMAL ? Type.decimal(Type.MAX_PRECISION, type.scale()) : type;
    }

    /** The type of this kind. For decimals, it is the one that holds every integer. */
    public static Type ofKind(Type.Kind kind) {
        return switch (kind) {
            case BOOLEAN -> Type.BOOLEAN;
            case INTEGER -> Type.INTEGER;
            case DECIMAL -> Type.decimal(INTEGER_DIGITS, 0);
            case DOUBLE -> Type.DOUBLE;
            case TEXT -> Type.TEXT;
            case DATE -> Type.DATE;
            case TIMESTAMP -> Type.TIMESTAMP;
            case NULL -> Type.NULL;
        };
    }

    /** The narrowest type of a value that {@link Values#fromJava} gave. */
    public static Type of(@Nullable Object value) {
        if (value == null || value == All.ALL) {
            return Type.NULL;
        } else if (value instanceof BigDecimal number) {
            return Type.decimal(Math.max(number.precision(), number.scale()), number.scale());
        } else if (value instanceof Long) {
            return Type.INTEGER;
        } else if (value instanceof String) {
            return Type.TEXT;
        } else if (value instanceof Double) {
            return Type.DOUBLE;
        } else if (value instanceof Boolean) {
            return Type.BOOLEAN;
        }
        return value instanceof LocalDate ? Type.DATE : Type.TIMESTAMP;
    }
}
