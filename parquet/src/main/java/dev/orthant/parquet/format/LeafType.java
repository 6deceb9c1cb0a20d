package dev.orthant.parquet.format;

import static dev.orthant.parquet.format.FormatViolation.require;
import static org.apache.parquet.format.Type.BOOLEAN;
import static org.apache.parquet.format.Type.BYTE_ARRAY;
import static org.apache.parquet.format.Type.DOUBLE;
import static org.apache.parquet.format.Type.FIXED_LEN_BYTE_ARRAY;
import static org.apache.parquet.format.Type.FLOAT;
import static org.apache.parquet.format.Type.INT32;
import static org.apache.parquet.format.Type.INT64;
import static org.apache.parquet.format.Type.INT96;

import dev.orthant.algebra.model.Type;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;

/**
 * How single values are stored, and what they mean.
 *
 * @param width the bytes of each value; 0 if they vary, and for a boolean
 * @param precision the digits of a decimal
 * @param scale the digits after the point, of a decimal or of the seconds of a time
 * @param zoned whether a time is in UTC
 */
public record LeafType(
        org.apache.parquet.format.Type physical, int width, Meaning meaning, int precision, int scale, boolean zoned) {
    public static final int MILLIS = 3;
    public static final int MICROS = 6;
    public static final int NANOS = 9;

    /** No double has more. */
    private static final int MOST_DIGITS = 308;

    /** What the stored values stand for. */
    public enum Meaning {
        BOOLEAN,
        INTEGER,
        UNSIGNED,
        DECIMAL,
        FLOAT,
        DOUBLE,
        DATE,
        TIME,
        TIMESTAMP,
        INTERVAL,
        TEXT,
        /** Bytes without an annotation, which is how older writers store text. */
        UNMARKED,
        BLOB,
        UUID,
        NULL
    }

    static LeafType of(SchemaElement element) {
        require(element.isSetType(), "a column has no type");
        LeafType plain = switch (element.getType()) {
            case BOOLEAN -> plain(element, 0, Meaning.BOOLEAN);
            case INT32 -> plain(element, Integer.BYTES, Meaning.INTEGER);
            case INT64 -> plain(element, Long.BYTES, Meaning.INTEGER);
            case INT96 -> plain(element, Long.BYTES + Integer.BYTES, Meaning.TIMESTAMP);
            case FLOAT -> plain(element, Float.BYTES, Meaning.FLOAT);
            case DOUBLE -> plain(element, Double.BYTES, Meaning.DOUBLE);
            case BYTE_ARRAY -> plain(element, 0, Meaning.UNMARKED);
            case FIXED_LEN_BYTE_ARRAY -> plain(element, element.getType_length(), Meaning.BLOB);
        };
        require(plain.physical != FIXED_LEN_BYTE_ARRAY || plain.width > 0, "a column of a fixed length has none");
        LeafType type = element.isSetLogicalType() && element.getLogicalType().isSet()
                ? plain.annotated(element.getLogicalType())
                : element.isSetConverted_type() ? plain.annotated(element.getConverted_type(), element) : plain;
        require(type.isPossible(), "a column's type does not suit the way that it is stored");
        return type;
    }

    private static LeafType plain(SchemaElement element, int width, Meaning meaning) {
        return new LeafType(element.getType(), width, meaning, 0, 0, false);
    }

    private LeafType annotated(LogicalType logical) {
        if (logical.isSetDECIMAL()) {
            return decimal(
                    logical.getDECIMAL().getPrecision(), logical.getDECIMAL().getScale());
        } else if (logical.isSetTIME()) {
            return time(
                    Meaning.TIME,
                    digits(logical.getTIME().getUnit()),
                    logical.getTIME().isIsAdjustedToUTC());
        } else if (logical.isSetTIMESTAMP()) {
            return time(
                    Meaning.TIMESTAMP,
                    digits(logical.getTIMESTAMP().getUnit()),
                    logical.getTIMESTAMP().isIsAdjustedToUTC());
        } else if (logical.isSetINTEGER()) {
            return as(logical.getINTEGER().isIsSigned() ? Meaning.INTEGER : Meaning.UNSIGNED);
        } else if (logical.isSetSTRING() || logical.isSetENUM() || logical.isSetJSON()) {
            return as(Meaning.TEXT);
        } else if (logical.isSetDATE()) {
            return as(Meaning.DATE);
        } else if (logical.isSetUUID()) {
            return as(Meaning.UUID);
        } else if (logical.isSetFLOAT16()) {
            return as(Meaning.FLOAT);
        }
        return as(logical.isSetUNKNOWN() ? Meaning.NULL : Meaning.BLOB);
    }

    private LeafType annotated(ConvertedType converted, SchemaElement element) {
        return switch (converted) {
            case UTF8, ENUM, JSON -> as(Meaning.TEXT);
            case DECIMAL -> decimal(element.getPrecision(), element.getScale());
            case DATE -> as(Meaning.DATE);
            case TIME_MILLIS -> time(Meaning.TIME, MILLIS, false);
            case TIME_MICROS -> time(Meaning.TIME, MICROS, false);
            case TIMESTAMP_MILLIS -> time(Meaning.TIMESTAMP, MILLIS, false);
            case TIMESTAMP_MICROS -> time(Meaning.TIMESTAMP, MICROS, false);
            case UINT_8, UINT_16, UINT_32, UINT_64 -> as(Meaning.UNSIGNED);
            case INT_8, INT_16, INT_32, INT_64 -> as(Meaning.INTEGER);
            case INTERVAL -> as(Meaning.INTERVAL);
            case BSON, LIST, MAP, MAP_KEY_VALUE -> as(Meaning.BLOB);
        };
    }

    private static int digits(TimeUnit unit) {
        require(unit.isSet(), "a time has no unit");
        return unit.isSetMILLIS() ? MILLIS : unit.isSetMICROS() ? MICROS : NANOS;
    }

    private LeafType as(Meaning other) {
        return new LeafType(physical, width, other, 0, 0, false);
    }

    private LeafType decimal(int digits, int places) {
        return new LeafType(physical, width, Meaning.DECIMAL, digits, places, false);
    }

    private LeafType time(Meaning other, int digits, boolean inUtc) {
        return new LeafType(physical, width, other, 0, digits, inUtc);
    }

    private boolean isPossible() {
        boolean whole = physical == INT32 || physical == INT64;
        boolean array = physical == BYTE_ARRAY || physical == FIXED_LEN_BYTE_ARRAY;
        return switch (meaning) {
            case BOOLEAN, DOUBLE, UNMARKED, NULL -> true;
            case INTEGER, UNSIGNED, TIME -> whole;
            case DECIMAL ->
                (whole || array) && precision > 0 && precision <= MOST_DIGITS && scale >= 0 && scale <= precision;
            case FLOAT -> physical == FLOAT || (array && width == Short.BYTES);
            case DATE -> physical == INT32;
            case TIMESTAMP -> physical == INT64 || physical == INT96;
            case INTERVAL -> array && width == 3 * Integer.BYTES;
            case TEXT, BLOB -> array;
            case UUID -> array && width == 2 * Long.BYTES;
        };
    }

    /** Whether the values are decoded as arrays of bytes, and not as numbers. */
    public boolean isBytes() {
        return physical == BYTE_ARRAY || physical == FIXED_LEN_BYTE_ARRAY || physical == INT96;
    }

    /** The type that a cube gives the values. */
    public Type cubeType() {
        return switch (meaning) {
            case BOOLEAN -> Type.BOOLEAN;
            case INTEGER -> Type.INTEGER;
            case UNSIGNED -> physical == INT32 ? Type.INTEGER : Type.decimal(Type.MAX_PRECISION, 0);
            case DECIMAL -> precision > Type.MAX_PRECISION ? Type.DOUBLE : Type.decimal(precision, scale);
            case FLOAT, DOUBLE -> Type.DOUBLE;
            case DATE -> Type.DATE;
            case TIMESTAMP -> Type.TIMESTAMP;
            case TIME, INTERVAL, TEXT, UNMARKED, BLOB, UUID, NULL -> Type.TEXT;
        };
    }

    String sqlName() {
        return meaning == Meaning.UNMARKED ? Meaning.BLOB.name() : meaning.name();
    }
}
