package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.file.BlockPointer;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Types;
import java.util.List;
import java.util.Optional;

/**
 * What a file knows of one column.
 *
 * @param wide whether some decimal does not fit a {@code long}
 * @param least no number of a page is less; in a column with a dictionary, those are its codes
 * @param values about how many distinct values it has
 * @param objectBytes about how much heap a cell's text or wide decimal takes
 * @param dictionary the block that lists its texts in order, if they are few
 */
record ColumnMetadata(
        Attribute attribute,
        boolean hasNull,
        boolean hasAll,
        boolean wide,
        long least,
        long greatest,
        long values,
        long objectBytes,
        Optional<BlockPointer> dictionary) {
    static final int MOST_WORDS = 1 << 16;

    // The format numbers these by their places here, whatever becomes of the enums.
    private static final List<Totals> TOTALS = List.of(Totals.NEVER, Totals.ALWAYS, Totals.SOMETIMES);
    private static final List<Type> TYPES =
            List.of(Type.NULL, Type.BOOLEAN, Type.INTEGER, Type.DOUBLE, Type.TEXT, Type.DATE, Type.TIMESTAMP);

    String name() {
        return attribute.name();
    }

    Type type() {
        return attribute.type();
    }

    /** The type of its pages. */
    Type pageType() {
        return dictionary.isPresent() ? Type.INTEGER : type();
    }

    VectorStatistics statistics() {
        VectorStatistics any = VectorStatistics.of(type()).withNullable(hasNull || hasAll);
        boolean longs = type().kind() == Type.Kind.DECIMAL ? !wide : any.storage() == PhysicalType.LONG;
        return longs ? VectorStatistics.longs(type(), any.nullable(), least, greatest) : any;
    }

    void write(BlockEncoder out) {
        out.text(name());
        if (type().kind() == Type.Kind.DECIMAL) {
            out.count(TYPES.size()).count(type().precision()).count(type().scale());
        } else {
            out.count(TYPES.indexOf(type()));
        }
        out.count(TOTALS.indexOf(attribute.totals()));
        out.count((hasNull ? 1 : 0) | (hasAll ? 2 : 0) | (wide ? 4 : 0) | (dictionary.isPresent() ? 8 : 0));
        out.signed(least).signed(greatest).count(values).count(objectBytes);
        dictionary.ifPresent(pointer -> pointer.write(out));
    }

    static ColumnMetadata read(BlockDecoder in) {
        String name = in.text();
        int kind = in.readCountUpTo(TYPES.size());
        Type type = kind < TYPES.size() ? TYPES.get(kind) : decimal(in);
        Totals totals = TOTALS.get(in.readCountUpTo(TOTALS.size() - 1));
        int flags = in.readCountUpTo(15);
        ColumnMetadata column = new ColumnMetadata(
                new Attribute(name, type, totals),
                (flags & 1) != 0,
                (flags & 2) != 0,
                (flags & 4) != 0,
                in.signed(),
                in.signed(),
                in.count(),
                in.readCountUpTo(Integer.MAX_VALUE),
                (flags & 8) == 0 ? Optional.empty() : Optional.of(BlockPointer.read(in)));
        in.require(column.least <= column.greatest && (column.dictionary.isEmpty() || type.equals(Type.TEXT)));
        if (Types.isTemporal(type)) {
            long unit = type.equals(Type.DATE) ? 1 : Dates.MICROS_PER_DAY;
            in.require(Math.floorDiv(column.least, unit) >= Dates.FIRST_DAY);
            in.require(Math.floorDiv(column.greatest, unit) <= Dates.LAST_DAY);
        }
        return column;
    }

    private static Type decimal(BlockDecoder in) {
        int precision = in.readCountUpTo(Type.MAX_PRECISION);
        in.require(precision > 0);
        return Type.decimal(precision, in.readCountUpTo(precision));
    }
}
