package dev.orthant.algebra.engine.aggregation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.RowSorter;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SortColumn;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TextBatch;
import dev.orthant.algebra.column.TextVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.column.VectorWriter;
import dev.orthant.algebra.model.Type;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The texts of a {@code string_agg}, sorted once. Any granularity deals them out to its groups, and joins them. */
final class JoinedTexts {
    private final Scheduler scheduler;
    private final Vector dictionary;

    /** The code of each text, in the order in which they are joined. */
    private final Codes texts;

    /** The finest group of each text. */
    private final Codes groups;

    /**
     * Sorts the cells, each of which has a text.
     *
     * @param ranks what to sort by before the texts
     */
    JoinedTexts(Scheduler scheduler, Table cells, Vector values, List<Vector> ranks, Codes numbers) {
        this.scheduler = scheduler;
        KeyVector keys = DictionaryEncoding.of(scheduler, cells, values);
        int[] order = new RowSorter(scheduler, cells)
                .by(Stream.concat(ranks.stream(), Stream.of(keys))
                        .map(key -> new SortColumn(key, false))
                        .toList())
                .rows();
        dictionary = keys.dictionary();
        texts = keys.codes().take(scheduler, order, 0);
        groups = numbers.take(scheduler, order, 0);
    }

    /**
     * The joined texts of each group of a granularity.
     *
     * @param coarser the group there of each finest group
     */
    Vector of(String separator, Codes coarser, int size) {
        if (texts.size() == 0) {
            return Vector.constant(null, Type.TEXT, size);
        }
        Buckets dealt = Buckets.of(scheduler, Table.of(texts.size()), groups.translate(coarser.toArray(), size), texts);
        if (dictionary.statistics().storage() == PhysicalType.OBJECT
                || !UTF_8.newEncoder().canEncode(separator)) {
            return TextVector.of(IntStream.range(0, size)
                    .mapToObj(group -> boxed(dealt, group, separator))
                    .toArray());
        }
        VectorStatistics statistics = VectorStatistics.texts(true);
        VectorWriter writer = VectorWriter.plain(statistics, size);
        scheduler.share(Table.of(size), () -> {
            Joiner joiner = new Joiner(dealt, separator.getBytes(UTF_8));
            Batch joined = new Batch(statistics);
            return rows -> {
                joiner.join(rows, joined);
                writer.write(rows, joined);
            };
        });
        return writer.finish();
    }

    /** For texts that have no UTF-8. */
    private @Nullable String boxed(Buckets dealt, int group, String separator) {
        return dealt.start(group) == dealt.end(group)
                ? null
                : Arrays.stream(dealt.items(), dealt.start(group), dealt.end(group))
                        .mapToObj(code -> (String) dictionary.get(code))
                        .collect(Collectors.joining(separator));
    }

    /** One thread's buffers. It reads the texts a batch at a time, whichever groups they belong to. */
    private final class Joiner {
        private final Buckets dealt;
        private final byte[] separator;
        private final int separatorLength;
        private final Batch parts = new Batch(dictionary.statistics());
        private final Rows codes = new Rows();

        /** The place, among the dealt texts, of the first one in {@link #parts}. */
        private int first;

        Joiner(Buckets dealt, byte[] separator) {
            this.dealt = dealt;
            this.separator = Arrays.copyOf(separator, separator.length + Bytes.PADDING);
            separatorLength = separator.length;
        }

        void join(Rows rows, Batch joined) {
            joined.texts.clear();
            joined.hasNulls = true;
            first = dealt.start(rows.get(0));
            codes.listed(0);
            for (int i = 0; i < rows.count(); i++) {
                int from = dealt.start(rows.get(i));
                int to = dealt.end(rows.get(i));
                joined.nulls[i] = from == to;
                joined.texts.finish(i, append(from, to, joined.texts));
            }
        }

        /** Appends one group's texts, and says where they end. */
        private int append(int from, int to, TextBatch into) {
            int start = into.reserve(0);
            int at = start;
            for (int place = from; place < to; place++) {
                if (place == first + codes.count()) {
                    first = place;
                    codes.copy(dealt.items(), place, Math.min(Rows.BATCH, dealt.items().length - place));
                    dictionary.read(codes, parts);
                }
                int length = parts.texts.length(place - first);
                into.reserve((long) at - start + length + separatorLength);
                Bytes.append(parts.texts.bytes, parts.texts.starts[place - first], into.bytes, at, length);
                Bytes.append(separator, 0, into.bytes, at + length, separatorLength);
                at += length + separatorLength;
            }
            return from == to ? at : at - separatorLength;
        }
    }
}
