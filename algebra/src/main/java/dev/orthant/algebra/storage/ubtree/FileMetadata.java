package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.file.BlockInput;
import dev.orthant.algebra.file.BlockOutput;
import dev.orthant.algebra.file.BlockPointer;
import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Values;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * All that a file holds beside its pages and nodes, and the header and trailer by which that is found.
 *
 * @param height the levels of nodes: 0 if there are no cells
 * @param root none if there are no cells
 */
record FileMetadata(
        List<ColumnMetadata> columns,
        int dimensions,
        FanOutFacts fanOut,
        List<Axis> axes,
        long regions,
        int height,
        Optional<Region> root) {
    private static final int VERSION = 1;
    private static final int MOST_LEVELS = 32;

    /** No text starts with its first byte, and a transfer that changes line ends changes its last two. */
    private static final byte[] MAGIC = {(byte) 0x89, 'O', 'C', 'U', 'B', 'E', '\r', '\n'};

    private static final int HEADER_BYTES = 16;
    private static final int TRAILER_BYTES = 24;

    Heading heading() {
        io.vavr.collection.List<Attribute> all =
                io.vavr.collection.List.ofAll(columns).map(ColumnMetadata::attribute);
        return new Heading(all.take(dimensions), all.drop(dimensions));
    }

    static void writeHeader(BlockOutput file) {
        BlockPointer start = file.append(
                new BlockEncoder().raw(MAGIC).fixed(VERSION, Integer.BYTES).toArray());
        file.append(new BlockEncoder().fixed(start.checksum(), Integer.BYTES).toArray());
    }

    /** Ends the file. */
    void write(BlockOutput file) {
        BlockEncoder out = new BlockEncoder().count(columns.size()).count(dimensions);
        columns.forEach(column -> column.write(out));
        FanOutFacts settled = fanOut.settled();
        writeNames(settled.row(), out);
        writeNames(settled.single(), out);
        columns.forEach(column -> writeNames(settled.repeatsOf(column.name()), out));
        out.count(axes.size());
        axes.forEach(axis -> axis.write(out.count(columns.indexOf(axis.column))));
        out.count(regions).count(height);
        root.ifPresent(region -> region.write(out));
        BlockPointer pointer = file.append(out.toArray());
        file.append(new BlockEncoder()
                .fixed(pointer.offset(), Long.BYTES)
                .fixed(pointer.length(), Integer.BYTES)
                .fixed(pointer.checksum(), Integer.BYTES)
                .raw(MAGIC)
                .toArray());
    }

    private static void writeNames(Iterable<String> names, BlockEncoder out) {
        io.vavr.collection.List<String> sorted =
                io.vavr.collection.List.ofAll(names).sorted(Values::compareText);
        out.count(sorted.size());
        sorted.forEach(out::text);
    }

    private static io.vavr.collection.List<String> readNames(BlockDecoder in) {
        return io.vavr.collection.List.ofAll(list(in.items(), in::text));
    }

    private static <T> List<T> list(int size, Supplier<T> next) {
        List<T> items = new ArrayList<>();
        while (items.size() < size) {
            items.add(next.get());
        }
        return items;
    }

    static FileMetadata read(BlockInput file) {
        checkHeader(file);
        BlockDecoder in = file.block(locate(file));
        int count = in.items();
        int dimensions = in.atMost(count);
        List<ColumnMetadata> columns = list(count, () -> ColumnMetadata.read(in));
        List<String> names = columns.stream().map(ColumnMetadata::name).toList();
        in.require(new HashSet<>(names).size() == count);
        FanOutFacts fanOut =
                FanOutFacts.NONE.withRow(readNames(in).headOption()).withSingle(readNames(in));
        in.require(fanOut.row().forAll(names.subList(0, dimensions)::contains));
        for (String name : names) {
            fanOut = fanOut.repeating(name, readNames(in));
        }
        List<Axis> axes = list(in.atMost(ZCurve.MOST_AXES), () -> Axis.read(in, columns.get(in.atMost(count - 1))));
        in.require(axes.stream().mapToInt(Axis::bits).sum() <= ZCurve.MOST_BITS);
        long regions = in.count();
        int height = in.atMost(MOST_LEVELS);
        Optional<Region> root = height == 0 ? Optional.empty() : Optional.of(Region.read(in, axes, 1));
        in.finish();
        return new FileMetadata(columns, dimensions, fanOut, axes, regions, height, root);
    }

    private static void checkHeader(BlockInput file) {
        int length = (int) Math.min(HEADER_BYTES, file.size());
        byte[] header = file.bytes(0, length);
        int compared = Math.min(length, MAGIC.length);
        if (length == 0) {
            throw ErrorCode.MALFORMED_FILE.error(file.name() + " is empty, not a stored cube.");
        } else if (!Arrays.equals(header, 0, compared, MAGIC, 0, compared)) {
            throw ErrorCode.MALFORMED_FILE.error(
                    file.name() + " is not a stored cube: it does not start as an .ocube file does.");
        } else if (length < HEADER_BYTES) {
            throw cut(file);
        }
        ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
        long version = Integer.toUnsignedLong(fields.getInt(MAGIC.length));
        int checked = HEADER_BYTES - Integer.BYTES;
        if (fields.getInt(checked) != BlockPointer.checksum(header, checked) || version == 0) {
            throw FileErrors.damaged(file.name(), "its header does not match its checksum");
        } else if (version > VERSION) {
            throw ErrorCode.MALFORMED_FILE.error(
                    file.name() + " is in version " + version + " of the format, and this Orthant reads up to version "
                            + VERSION + ".",
                    "Open it with a newer Orthant.");
        }
    }

    private static BlockPointer locate(BlockInput file) {
        long end = file.size() - TRAILER_BYTES;
        if (end < HEADER_BYTES) {
            throw cut(file);
        }
        byte[] trailer = file.bytes(end, TRAILER_BYTES);
        if (!Arrays.equals(trailer, TRAILER_BYTES - MAGIC.length, TRAILER_BYTES, MAGIC, 0, MAGIC.length)) {
            throw cut(file);
        }
        ByteBuffer fields = ByteBuffer.wrap(trailer).order(ByteOrder.LITTLE_ENDIAN);
        BlockPointer pointer = new BlockPointer(fields.getLong(), fields.getInt(), fields.getInt());
        if (pointer.length() < 0 || pointer.offset() < HEADER_BYTES || pointer.offset() != end - pointer.length()) {
            throw FileErrors.damaged(file.name(), "it is not as long as its trailer says");
        }
        return pointer;
    }

    private static OrthantException cut(BlockInput file) {
        return FileErrors.damaged(file.name(), "its end is missing, as if it had been cut short");
    }
}
