package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.TextVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.parquet.format.FieldShape;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts lists, structs and maps together from the levels of their leaves, as texts such as {@code [1, 2]}. */
final class NestedTexts {
    private static final String DISAGREE = "the parts of a nested value do not fit together";
    private static final Pattern NEEDS_QUOTES =
            Pattern.compile("\\A\\z|\\A\\s|\\s\\z|\\A(?i:null)\\z|[\"'(),:=\\[\\\\\\]{}]");

    private final FieldShape field;

    /** For each part of the field, the entries of its leaves. */
    private final IdentityHashMap<FieldShape, List<Entries>> entries = new IdentityHashMap<>();

    private final StringBuilder text = new StringBuilder();

    NestedTexts(FieldShape field, Function<FieldShape.Leaf, ChunkDecoder> chunks) {
        this.field = field;
        open(field, chunks);
    }

    private List<Entries> open(FieldShape shape, Function<FieldShape.Leaf, ChunkDecoder> chunks) {
        List<Entries> leaves = new ArrayList<>();
        if (shape instanceof FieldShape.Leaf leaf) {
            leaves.add(new Entries(leaf, chunks.apply(leaf)));
        } else if (shape instanceof FieldShape.Repeated list) {
            leaves.addAll(open(list.element(), chunks));
        } else {
            ((FieldShape.Struct) shape).fields().forEach(part -> leaves.addAll(open(part, chunks)));
        }
        entries.put(shape, leaves);
        return leaves;
    }

    Vector read(int rows) {
        @Nullable Object[] texts = new Object[rows];
        for (int row = 0; row < rows; row++) {
            for (Entries leaf : leaves(field)) {
                require(leaf.repetition() == 0, DISAGREE);
            }
            text.setLength(0);
            boolean isNull = leaves(field).get(0).definition() < field.definition();
            append(field);
            texts[row] = isNull ? null : text.toString();
        }
        return TextVector.of(texts);
    }

    private List<Entries> leaves(FieldShape shape) {
        return requireNonNull(entries.get(shape));
    }

    private void append(FieldShape shape) {
        Entries first = leaves(shape).get(0);
        if (first.definition() < shape.definition()) {
            leaves(shape).forEach(Entries::next);
            text.append("NULL");
        } else if (shape instanceof FieldShape.Repeated list) {
            text.append(list.isMap() ? '{' : '[');
            appendElements(list, first);
            text.append(list.isMap() ? '}' : ']');
        } else if (shape instanceof FieldShape.Struct struct) {
            String separator = "{";
            for (FieldShape part : struct.fields()) {
                text.append(separator).append(quoted(part.name())).append(": ");
                append(part);
                separator = ", ";
            }
            text.append('}');
        } else {
            String value = first.next();
            text.append(value == null ? "NULL" : NEEDS_QUOTES.matcher(value).find() ? quoted(value) : value);
        }
    }

    private void appendElements(FieldShape.Repeated list, Entries first) {
        if (first.definition() == list.definition()) {
            leaves(list).forEach(Entries::next);
            return;
        }
        String separator = "";
        do {
            text.append(separator);
            if (list.isMap()) {
                List<FieldShape> pair = ((FieldShape.Struct) list.element()).fields();
                append(pair.get(0));
                text.append('=');
                append(pair.get(1));
            } else {
                append(list.element());
            }
            separator = ", ";
        } while (first.repetition() == list.repetition());
    }

    private static String quoted(String value) {
        return "'" + value.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    /** The entries of one leaf, one at a time. */
    private static final class Entries {
        private final FieldShape.Leaf leaf;
        private final ChunkDecoder chunk;
        private final int[] repetitions = new int[Rows.BATCH];
        private final int[] definitions = new int[Rows.BATCH];
        private @Nullable Object[] values = {};
        private int count;
        private int entry;
        private int value;

        Entries(FieldShape.Leaf leaf, ChunkDecoder chunk) {
            this.leaf = leaf;
            this.chunk = chunk;
        }

        private boolean hasEntry() {
            if (entry == count) {
                RawValues raw = new RawValues(leaf.type(), Rows.BATCH);
                count = chunk.readEntries(repetitions, definitions, raw);
                values = LeafTexts.of(leaf.type(), raw);
                entry = 0;
                value = 0;
            }
            return entry < count;
        }

        /** The end of the chunk ends every list. */
        int repetition() {
            return hasEntry() ? repetitions[entry] : 0;
        }

        int definition() {
            require(hasEntry() && definitions[entry] <= leaf.definition(), DISAGREE);
            return definitions[entry];
        }

        @Nullable
        String next() {
            boolean hasValue = definition() == leaf.definition();
            entry++;
            return hasValue ? (String) values[value++] : null;
        }
    }
}
