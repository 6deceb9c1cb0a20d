package dev.orthant.parquet.format;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.lineage.LineageCodec;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.zip.CRC32;
import org.apache.parquet.format.KeyValue;

/**
 * What a file that Orthant saved says of its cube, beyond the columns. The file has the columns of the heading in their
 * order, and then a boolean for each dimension that may be ALL.
 */
public record SavedCube(Heading heading, FanOutFacts fanOut) {
    /** Other tools copy the keys of a footer to files with other rows, so only this writer's entry counts. */
    public static final String WRITER = "orthant";

    private static final String KEY = "orthant.cube";
    private static final int VERSION = 1;

    /** The format's numbers for these are their places. */
    private static final List<Totals> TOTALS = List.of(Totals.NEVER, Totals.ALWAYS, Totals.SOMETIMES);

    /** The dimensions that have a flag for ALL, in the order of those flags. */
    public static List<String> flagged(Heading heading) {
        return heading.dimensionNames().filter(name -> !heading.isNeverAll(name));
    }

    public KeyValue toEntry() {
        FanOutFacts settled = fanOut.settled();
        BlockEncoder out = new BlockEncoder()
                .count(VERSION)
                .count(heading.columns().size())
                .count(heading.dimensions().size());
        for (Attribute column : heading.columns()) {
            out.text(column.name()).count(TOTALS.indexOf(column.totals()));
            flag(column.type().equals(Type.NULL), out);
            if (flag(column.declaredOrder().isDefined(), out)) {
                ColumnOrder.Listed order =
                        (ColumnOrder.Listed) column.declaredOrder().get();
                flag(order.compares(), out);
                texts(order.values().map(Spelling::text), out);
            }
            texts(settled.repeatsOf(column.name()).toList().sorted(), out);
        }
        texts(settled.row().toList(), out);
        texts(settled.single().toList().sorted(), out);
        if (flag(!fanOut.lineage().isPlain(heading), out)) {
            LineageCodec.write(fanOut.lineage(), heading.names(), out);
        }
        out.fixed(checksum(out.toArray(), out.size()), Integer.BYTES);
        return new KeyValue(KEY).setValue(Base64.getEncoder().encodeToString(out.toArray()));
    }

    private static boolean flag(boolean value, BlockEncoder out) {
        out.count(value ? 1 : 0);
        return value;
    }

    private static void texts(List<String> texts, BlockEncoder out) {
        out.count(texts.size());
        texts.forEach(out::text);
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 0, length);
        return (int) checksum.getValue();
    }

    /** The cube of a file, if Orthant saved it. */
    public static Optional<SavedCube> of(Footer footer) {
        if (!footer.writer().equals(WRITER) || !footer.metadata().isSetKey_value_metadata()) {
            return Optional.empty();
        }
        return footer.metadata().getKey_value_metadata().stream()
                .filter(entry -> entry.getKey().equals(KEY))
                .findFirst()
                .map(entry -> read(footer, decoder(footer.file().name(), String.valueOf(entry.getValue()))));
    }

    private static BlockDecoder decoder(String file, String text) {
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException malformed) {
            throw FileErrors.malformed(file);
        }
        int length = bytes.length - Integer.BYTES;
        byte[] padded = Arrays.copyOf(bytes, length + BlockDecoder.PADDING);
        if (length < 0 || (int) Bytes.eight(padded, length) != checksum(bytes, length)) {
            throw FileErrors.damaged(file, "the description of its cube does not match its checksum");
        }
        return new BlockDecoder(file, padded);
    }

    private static SavedCube read(Footer footer, BlockDecoder in) {
        if (in.count() > VERSION) {
            throw ErrorCode.MALFORMED_FILE.error(
                    footer.file().name() + " was saved by a newer Orthant.", "Open it with that one.");
        }
        java.util.List<FieldShape> fields = footer.fields();
        int count = in.readCountUpTo(fields.size());
        int dimensions = in.readCountUpTo(count);
        FanOutFacts fanOut = FanOutFacts.NONE;
        java.util.List<Attribute> columns = new ArrayList<>();
        for (FieldShape field : fields.subList(0, count)) {
            String name = in.text();
            Totals totals = TOTALS.get(in.readCountUpTo(columns.size() < dimensions ? TOTALS.size() - 1 : 0));
            Type type = flag(in) ? Type.NULL : type(field, in);
            columns.add(new Attribute(name, type, totals, flag(in) ? Option.of(order(type, in)) : Option.none()));
            fanOut = fanOut.repeating(name, texts(in));
        }
        List<Attribute> all = List.ofAll(columns);
        in.require(all.distinctBy(Attribute::name).size() == count);
        Heading heading = new Heading(all.take(dimensions), all.drop(dimensions));
        fanOut = fanOut.withRow(texts(in).headOption()).withSingle(texts(in));
        fanOut = flag(in) ? fanOut.withLineage(LineageCodec.read(heading.names(), in)) : fanOut;
        in.finish();
        int flags = flagged(heading).size();
        in.require(fanOut.row().forAll(heading::isDimension) && count + flags <= fields.size());
        fields.subList(count, count + flags)
                .forEach(field -> in.require(type(field, in).equals(Type.BOOLEAN)));
        return new SavedCube(heading, fanOut);
    }

    private static Type type(FieldShape field, BlockDecoder in) {
        in.require(field instanceof FieldShape.Leaf);
        return ((FieldShape.Leaf) field).type().cubeType();
    }

    private static ColumnOrder order(Type type, BlockDecoder in) {
        boolean compares = flag(in);
        List<Object> values = texts(in).map(text -> requireNonNull(Casts.cast(text, type)));
        return new ColumnOrder.Listed(values, type, compares);
    }

    private static boolean flag(BlockDecoder in) {
        return in.readCountUpTo(1) == 1;
    }

    private static List<String> texts(BlockDecoder in) {
        return List.fill(in.readListLength(), in::text);
    }
}
