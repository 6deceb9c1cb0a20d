package dev.orthant.algebra;

import dev.orthant.algebra.binding.lineage.AccidentalText;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One column of a {@link CubeBuilder}. If its handle gives no full type, the type widens as values are added. */
final class ColumnBuilder {
    private final Column<?> column;
    private final boolean fixed;
    private Type type;
    private VectorBuilder values;
    private int totals;
    private int wholeDigits;

    private @Nullable Object offered;
    private Type offeredType;
    private @Nullable Class<?> enumType;

    ColumnBuilder(Column<?> column) {
        this.column = column;
        fixed = column.type().isPresent();
        type = column.type().orElse(Types.roomy(Types.ofKind(column.kind())));
        offeredType = type;
        values = new VectorBuilder(type);
    }

    String name() {
        return column.name();
    }

    /** Checks and converts the next value. Nothing is added until {@link #accept}. */
    void offer(@Nullable Object javaValue, boolean dimension, int row) {
        try {
            if (javaValue == All.ALL && !dimension) {
                throw ErrorCode.INVALID_VALUE.error("Only a dimension can be ALL.");
            }
            Object value = Values.fromJava(javaValue);
            offeredType = fixed ? type : widened(value);
            offered = Casts.assign(value, offeredType);
            if (javaValue instanceof Enum<?> constant) {
                enumType = constant.getDeclaringClass();
            }
        } catch (DataException error) {
            throw ErrorCode.prefixed("Row " + row + ", column " + Spelling.quoted(name()) + ": ", name(), error);
        }
    }

    private Type widened(@Nullable Object value) {
        Type own = Types.of(value);
        if (own.kind() == Type.Kind.NULL || (own.kind() == type.kind() && own.scale() <= type.scale())) {
            return type;
        }
        boolean open = column.kind() == Type.Kind.NULL || own.kind() == Type.Kind.DECIMAL;
        Type wider = open ? Types.common(type, own).map(Types::roomy).orElse(type) : type;
        if (wider.kind() == Type.Kind.DECIMAL && wholeDigits > Types.wholeDigits(wider)) {
            throw ErrorCode.OVERFLOW.error("Decimal overflow: with the decimal places of " + Spelling.literal(value)
                    + ", an earlier value has more than 38 digits.");
        }
        return wider;
    }

    /** Adds the value that was offered last. */
    void accept() {
        if (!offeredType.equals(type)) {
            Vector earlier = values.build();
            type = offeredType;
            values = new VectorBuilder(type);
            for (int row = 0; row < earlier.size(); row++) {
                values.add(Casts.cast(earlier.get(row), type));
            }
        }
        if (!fixed && (offered instanceof BigDecimal || offered instanceof Long)) {
            BigDecimal number = Numbers.exact(offered);
            wholeDigits = Math.max(wholeDigits, number.precision() - number.scale());
        }
        totals += offered == All.ALL ? 1 : 0;
        values.add(offered);
    }

    /** The enum whose names the column holds, unless those are in the order of the alphabet anyway. */
    Optional<AccidentalText> enumNames() {
        if (enumType == null) {
            return Optional.empty();
        }
        List<String> names = Stream.of(enumType.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .toList();
        return names.equals(names.stream().sorted(Values::compareText).toList())
                ? Optional.empty()
                : Optional.of(new AccidentalText.EnumNames(enumType.getSimpleName()));
    }

    Attribute attribute() {
        return new Attribute(
                name(), type, totals == 0 ? Totals.NEVER : totals == values.size() ? Totals.ALWAYS : Totals.SOMETIMES);
    }

    Vector build() {
        return values.build();
    }
}
