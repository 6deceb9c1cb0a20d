package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.file.BlockPointer;
import dev.orthant.algebra.file.BlockWriter;
import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.file.OpenFile;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/**
 * A file's columns, axes and root, with the header and the trailer that lead to them.
 *
 * @param height the levels of nodes: 0 if there are no cells
 * @param root none if there are no cells
 */
record FileMetadata(
        java.util.List<ColumnMetadata> columns,
        int dimensions,
        FanOutFacts fanOut,
        Declarations declarations,
        java.util.List<Axis> axes,
        long regions,
        int height,
        Optional<Region> root) {
    private static final int VERSION = 2;
    private static final int MOST_LEVELS = 32;

    /** No text starts with its first byte, and a transfer that changes line ends changes its last two. */
    private static final byte[] MAGIC = {(byte) 0x89, 'O', 'C', 'U', 'B', 'E', '\r', '\n'};

    private static final int HEADER_BYTES = 16;
    private static final int TRAILER_BYTES = 24;

    Heading heading() {
        List<Attribute> all = List.ofAll(columns).map(column -> declarations.declare(column.attribute()));
        return new Heading(all.take(dimensions), all.drop(dimensions));
    }

    /** A file that needs nothing of version 2 is written in version 1, which every release reads. */
    static void writeHeader(BlockWriter file, Declarations declarations) {
        BlockPointer start = file.append(new BlockEncoder()
                .raw(MAGIC)
                .fixed(declarations.isEmpty() ? 1 : VERSION, Integer.BYTES)
                .toArray());
        file.append(new BlockEncoder().fixed(start.checksum(), Integer.BYTES).toArray());
    }

    /** Ends the file. */
    void write(BlockWriter file) {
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
        if (!declarations.isEmpty()) {
            declarations.write(List.ofAll(columns), out);
        }
        BlockPointer pointer = file.append(out.toArray());
        file.append(new BlockEncoder()
                .fixed(pointer.offset(), Long.BYTES)
                .fixed(pointer.length(), Integer.BYTES)
                .fixed(pointer.checksum(), Integer.BYTES)
                .raw(MAGIC)
                .toArray());
    }

    private static void writeNames(Iterable<String> names, BlockEncoder out) {
        List<String> sorted = List.ofAll(names).sorted(Values::compareText);
        out.count(sorted.size());
        sorted.forEach(out::text);
    }

    private static List<String> readNames(BlockDecoder in) {
        return List.fill(in.readListLength(), in::text);
    }

    static FileMetadata read(OpenFile file) {
        long version = checkHeader(file);
        BlockDecoder in = file.block(locate(file));
        int count = in.readListLength();
        int dimensions = in.readCountUpTo(count);
        List<ColumnMetadata> columns = List.fill(count, () -> ColumnMetadata.read(in));
        List<String> names = columns.map(ColumnMetadata::name);
        in.require(names.toSet().size() == count);
        FanOutFacts fanOut =
                FanOutFacts.NONE.withRow(readNames(in).headOption()).withSingle(readNames(in));
        in.require(fanOut.row().forAll(names.take(dimensions)::contains));
        for (String name : names) {
            fanOut = fanOut.repeating(name, readNames(in));
        }
        java.util.List<Axis> axes = List.fill(
                        in.readCountUpTo(ZCurve.MOST_AXES),
                        () -> Axis.read(in, columns.get(in.readCountUpTo(count - 1))))
                .toJavaList();
        in.require(axes.stream().mapToInt(Axis::bits).sum() <= ZCurve.MOST_BITS);
        long regions = in.count();
        int height = in.readCountUpTo(MOST_LEVELS);
        Optional<Region> root = height == 0 ? Optional.empty() : Optional.of(Region.read(in, axes, 1));
        Declarations declarations = version == 1 ? Declarations.NONE : Declarations.read(columns, in);
        in.finish();
        fanOut = declarations.lineage().map(fanOut::withLineage).getOrElse(fanOut);
        return new FileMetadata(columns.toJavaList(), dimensions, fanOut, declarations, axes, regions, height, root);
    }

    /** Gives the version. */
    private static long checkHeader(OpenFile file) {
        int length = (int) Math.min(HEADER_BYTES, file.size());
        byte[] header = file.bytes(0, length);
        int compared = Math.min(length, MAGIC.length);
        if (length == 0) {
            throw ErrorCode.MALFORMED_FILE.error(file.name() + " is empty, not a stored cube.");
        } else if (!Arrays.equals(header, 0, compared, MAGIC, 0, compared)) {
            throw ErrorCode.MALFORMED_FILE.error(
                    file.name() + " is not a stored cube: it does not start as an .ocube file does.");
        } else if (length < HEADER_BYTES) {
            throw truncated(file);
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
        return version;
    }

    private static BlockPointer locate(OpenFile file) {
        long end = file.size() - TRAILER_BYTES;
        if (end < HEADER_BYTES) {
            throw truncated(file);
        }
        byte[] trailer = file.bytes(end, TRAILER_BYTES);
        if (!Arrays.equals(trailer, TRAILER_BYTES - MAGIC.length, TRAILER_BYTES, MAGIC, 0, MAGIC.length)) {
            throw truncated(file);
        }
        ByteBuffer fields = ByteBuffer.wrap(trailer).order(ByteOrder.LITTLE_ENDIAN);
        BlockPointer pointer = new BlockPointer(fields.getLong(), fields.getInt(), fields.getInt());
        if (pointer.length() < 0 || pointer.offset() < HEADER_BYTES || pointer.offset() != end - pointer.length()) {
            throw FileErrors.damaged(file.name(), "it is not as long as its trailer says");
        }
        return pointer;
    }

    private static OrthantException truncated(OpenFile file) {
        return FileErrors.damaged(file.name(), "its end is missing, as if it had been cut short");
    }
}
