package dev.orthant.algebra;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes Java records of cells. No value is cut to fit: what a component cannot hold is an error.
 *
 * @param <R> the record
 */
final class RecordMaker<R extends Record> {
    private final RecordComponent[] components;
    private final int[] columns;
    private final Constructor<R> constructor;

    RecordMaker(Class<R> type, Schema schema) {
        components = type.getRecordComponents();
        columns = Stream.of(components)
                .mapToInt(component -> column(component, schema))
                .toArray();
        Class<?>[] types = Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
        try {
            constructor = RecordReader.opened(type, type.getDeclaredConstructor(types));
        } catch (NoSuchMethodException error) {
            throw new IllegalStateException("every record has its canonical constructor", error);
        }
    }

    private static int column(RecordComponent component, Schema schema) {
        String wanted = component.getName();
        List<String> alike = schema.columns().stream()
                .filter(column -> Names.letters(column).equals(Names.letters(wanted)))
                .toList();
        String name = Names.match(wanted, schema.columns())
                .or(() -> alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty())
                .orElseThrow(() -> Names.unknown("column", wanted, schema.columns()));
        Type.Kind actual = schema.type(name).kind();

        if (!holds(component, schema.type(name))) {
            throw ErrorCode.TYPE_MISMATCH.error("The column " + Spelling.quoted(name) + " is " + actual + ", which the "
                    + describe(component) + " cannot hold.");
        }
        return schema.columns().indexOf(name);
    }

    private static boolean holds(RecordComponent component, Type column) {
        Class<?> type = component.getType();
        if (type == Object.class || type == Number.class) {
            return type == Object.class || column.isNumber();
        }
        Type.Kind kind = type == BigDecimal.class
                ? Type.Kind.DECIMAL
                : RecordReader.typeOf(component).kind();
        return Types.widens(column.kind(), kind);
    }

    private static String describe(RecordComponent component) {
        return component.getType().getSimpleName() + " " + Spelling.quoted(component.getName()) + " of "
                + component.getDeclaringRecord().getSimpleName();
    }

    R make(Cell cell) {
        @Nullable Object[] arguments = new Object[components.length];
        for (int index = 0; index < arguments.length; index++) {
            Object value = cell.values().get(columns[index]);
            try {
                arguments[index] = convert(value, components[index].getType());
            } catch (ArithmeticException | IllegalArgumentException error) {
                String remedy = value == All.ALL ? "Declare it as Object, or filter the totals out." : "";
                String message = "The " + describe(components[index]) + " cannot hold " + Spelling.literal(value)
                        + ", in the cell " + Spelling.escaped(cell.toString()) + ".";
                throw ErrorCode.INVALID_VALUE.error(error, message, remedy);
            }
        }
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException error) {
            Throwable cause = Objects.requireNonNullElse(error.getCause(), error);
            throw ErrorCode.FUNCTION_FAILED.error(
                    cause,
                    constructor.getDeclaringClass().getSimpleName() + " refuses the cell "
                            + Spelling.escaped(cell.toString()) + ": " + cause);
        }
    }

    private static @Nullable Object convert(@Nullable Object value, Class<?> declared) {
        Class<?> type = RecordReader.boxed(declared);
        if (value == null ? !declared.isPrimitive() : type.isInstance(value)) {
            return value;
        }
        if (value instanceof Number number) {
            return number(number, type);
        }
        if (value instanceof LocalDate date) {
            return date.atStartOfDay();
        }
        if (value instanceof String text && type == Character.class && text.length() == 1) {
            return text.charAt(0);
        }
        Object[] constants = type.isEnum() ? type.getEnumConstants() : new Object[0];
        return Stream.of(constants)
                .filter(constant -> ((Enum<?>) constant).name().equals(value))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
    }

    private static Object number(Number number, Class<?> type) {
        BigDecimal exact = Numbers.exact(number);
        if (type == Integer.class) {
            return exact.intValueExact();
        } else if (type == Short.class) {
            return exact.shortValueExact();
        } else if (type == Byte.class) {
            return exact.byteValueExact();
        } else if (type == BigInteger.class) {
            return exact.toBigIntegerExact();
        } else if (type == Double.class) {
            return number.doubleValue();
        } else if (type == Float.class && Float.isFinite(number.floatValue())) {
            return number.floatValue();
        } else if (type == BigDecimal.class) {
            return exact;
        }
        throw new ArithmeticException("out of range");
    }
}
