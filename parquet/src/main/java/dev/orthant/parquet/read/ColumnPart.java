package dev.orthant.parquet.read;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Casts;
import dev.orthant.parquet.decode.DecodingBuffers;
import dev.orthant.parquet.decode.FieldDecoder;
import dev.orthant.parquet.decode.ValueRange;
import dev.orthant.parquet.format.FieldShape;
import dev.orthant.parquet.format.LeafType;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where one of the files of a load has the values of a column. */
sealed interface ColumnPart {
    Type type();

    /** Gives the next so many rows of a row group each time that it is called. */
    IntFunction<Vector> open(RowGroupPlace group, DecodingBuffers buffers);

    ValueRange range(RowGroupPlace group);

    /** How it is stored, if it is a column of single values in the file. */
    default Optional<LeafType> leafType() {
        return this instanceof Paged paged && paged.field() instanceof FieldShape.Leaf leaf
                ? Optional.of(leaf.type())
                : Optional.empty();
    }

    /** One value throughout: a folder's, the file's name, or null for a column that the file lacks. */
    record Uniform(@Nullable Object value, Type type) implements ColumnPart {
        @Override
        public IntFunction<Vector> open(RowGroupPlace group, DecodingBuffers buffers) {
            Vector dictionary = Vector.constant(value, type, 0).dictionary();
            return rows -> new KeyVector(Codes.constant(rows, 0), dictionary);
        }

        @Override
        public ValueRange range(RowGroupPlace group) {
            return ValueRange.of(value);
        }
    }

    /** The numbers of the rows, from 1 and through all the files. */
    record RowNumbers() implements ColumnPart {
        @Override
        public Type type() {
            return Type.INTEGER;
        }

        @Override
        public IntFunction<Vector> open(RowGroupPlace group, DecodingBuffers buffers) {
            AtomicLong next = new AtomicLong(group.before() + 1);
            return rows -> new SequenceVector(Type.INTEGER, next.getAndAdd(rows), rows);
        }

        @Override
        public ValueRange range(RowGroupPlace group) {
            return new ValueRange(group.before() + 1, group.before() + group.rows(), true, false);
        }
    }

    /** A column that has pages in the file. If it is {@code spelt}, it is read as the text of its values. */
    record Paged(FieldShape field, boolean spelt) implements ColumnPart {
        @Override
        public Type type() {
            return field instanceof FieldShape.Leaf leaf && !spelt ? leaf.type().cubeType() : Type.TEXT;
        }

        @Override
        public IntFunction<Vector> open(RowGroupPlace group, DecodingBuffers buffers) {
            return new FieldDecoder(group.footer(), group.index(), field, spelt, buffers)::read;
        }

        @Override
        public ValueRange range(RowGroupPlace group) {
            return field instanceof FieldShape.Leaf leaf && !spelt
                    ? ValueRange.of(group.footer(), group.index(), leaf)
                    : ValueRange.UNKNOWN;
        }
    }

    /** A dimension of a saved cube, with the column that says where it is ALL. */
    record WithTotals(ColumnPart values, ColumnPart flags) implements ColumnPart {
        @Override
        public Type type() {
            return values.type();
        }

        @Override
        public IntFunction<Vector> open(RowGroupPlace group, DecodingBuffers buffers) {
            IntFunction<Vector> coordinates = values.open(group, buffers);
            IntFunction<Vector> totals = flags.open(group, buffers);
            return rows -> {
                long[] isAll = totals.apply(rows).longs();
                return coordinates
                        .apply(rows)
                        .keys()
                        .withAll(IntStream.range(0, rows).filter(row -> isAll[row] == 1));
            };
        }

        @Override
        public ValueRange range(RowGroupPlace group) {
            return values.range(group);
        }
    }

    /** The column of a file that gives it another type than the load does. */
    record Converted(ColumnPart values, Type type) implements ColumnPart {
        @Override
        public IntFunction<Vector> open(RowGroupPlace group, DecodingBuffers buffers) {
            IntFunction<Vector> stored = values.open(group, buffers);
            return rows -> {
                KeyVector keys = stored.apply(rows).keys();
                VectorBuilder entries = new VectorBuilder(type);
                long[] used = Bits.allocate(keys.codes().limit());
                Arrays.stream(keys.codes().toArray()).forEach(code -> Bits.set(used, code));
                KeyVector distinct = keys.entries();
                Arrays.stream(Bits.list(used)).forEach(code -> entries.add(Casts.cast(distinct.get(code), type)));
                return entries.build().lookedUp(keys.codes().ranked(used).stored(Scheduler.SERIAL, Table.of(rows)));
            };
        }

        @Override
        public ValueRange range(RowGroupPlace group) {
            return ValueRange.UNKNOWN;
        }
    }
}
