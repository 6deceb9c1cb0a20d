package dev.orthant.algebra;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes raw facts of Java records. */
final class RecordReader {
    private static final Map<Class<?>, Type> TYPES = Map.ofEntries(
            Map.entry(Boolean.class, Type.BOOLEAN),
            Map.entry(Byte.class, Type.INTEGER),
            Map.entry(Short.class, Type.INTEGER),
            Map.entry(Integer.class, Type.INTEGER),
            Map.entry(Long.class, Type.INTEGER),
            Map.entry(BigInteger.class, Type.decimal(Type.MAX_PRECISION, 0)),
            Map.entry(Float.class, Type.DOUBLE),
            Map.entry(Double.class, Type.DOUBLE),
            Map.entry(Character.class, Type.TEXT),
            Map.entry(String.class, Type.TEXT),
            Map.entry(LocalDate.class, Type.DATE),
            Map.entry(LocalDateTime.class, Type.TIMESTAMP));

    private RecordReader() {}

    static Cube read(Class<? extends Record> type, Iterable<? extends Record> records) {
        RecordComponent[] components = type.getRecordComponents();
        CubeBuilder builder = Cube.builder()
                .members(Stream.of(components).map(RecordReader::column).toArray(Column<?>[]::new));
        Method[] accessors = Stream.of(components)
                .map(component -> opened(type, component.getAccessor()))
                .toArray(Method[]::new);
        @Nullable Object[] values = new Object[accessors.length];
        long row = 0;
        for (Record record : records) {
            row++;
            if (!type.isInstance(record)) {
                throw ErrorCode.INVALID_VALUE.error("Row " + row + " is not a " + type.getSimpleName() + ", but "
                        + (record == null ? "null" : "a " + record.getClass().getSimpleName()) + ".");
            }
            for (int index = 0; index < values.length; index++) {
                values[index] = value(accessors[index], record, row);
            }
            builder.add(values);
        }
        return builder.build();
    }

    private static @Nullable Object value(Method accessor, Record record, long row) {
        try {
            return accessor.invoke(record);
        } catch (ReflectiveOperationException error) {
            Throwable cause = Objects.requireNonNullElse(error.getCause(), error);
            throw ErrorCode.FUNCTION_FAILED.error(
                    cause,
                    "Row " + row + ", column " + Spelling.quoted(accessor.getName()) + " cannot be read: " + cause);
        }
    }

    private static Column<?> column(RecordComponent component) {
        Class<?> type = boxed(component.getType());
        if (type == BigDecimal.class) {
            return Columns.decimal(component.getName());
        }
        if (type == Object.class || type == Number.class) {
            return Columns.column(component.getName());
        }
        return Columns.column(component.getName(), typeOf(component));
    }

    static Type typeOf(RecordComponent component) {
        Type type = component.getType().isEnum() ? Type.TEXT : TYPES.get(boxed(component.getType()));
        if (type == null) {
            throw ErrorCode.INVALID_TYPE.error(
                    "The component " + Spelling.quoted(component.getName()) + " of "
                            + component.getDeclaringRecord().getSimpleName() + " is a "
                            + component.getType().getName() + ".",
                    "A cube holds booleans, numbers, strings, enums, LocalDate and LocalDateTime.");
        }
        return type;
    }

    static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    static <A extends AccessibleObject> A opened(Class<?> record, A member) {
        if (!member.trySetAccessible()) {
            throw ErrorCode.UNAVAILABLE.error(
                    "The record " + record.getName() + " is closed to Orthant.",
                    "Make it public in an exported package, or add `opens " + record.getPackageName()
                            + " to dev.orthant.algebra;` to its module.");
        }
        return member;
    }
}
