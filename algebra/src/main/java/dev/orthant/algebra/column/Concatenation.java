package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Puts vectors of one type end to end. */
public final class Concatenation {
    /** How many rows must share a number, on average, before sorting the numbers costs less than copying the rows. */
    private static final int ROWS_PER_SORTED_NUMBER = 32;

    private Concatenation() {}

    /** One column of several tables without masks. */
    public static Vector of(Scheduler scheduler, List<Table> tables, String column) {
        return of(scheduler, tables.stream().map(table -> table.column(column)).toList());
    }

    public static Vector of(Scheduler scheduler, List<? extends Vector> all) {
        List<? extends Vector> parts =
                all.stream().filter(part -> part.size() > 0).toList();
        if (parts.size() <= 1) {
            return parts.isEmpty() ? all.get(0) : parts.get(0);
        }
        if (shareDictionary(parts)) {
            return keys(scheduler, parts.stream().map(KeyVector.class::cast).toList());
        } else if (parts.stream().anyMatch(Vector::mayBeAll)
                || parts.stream().allMatch(part -> part instanceof KeyVector && repeatsTexts(part))
                || repeatFarNumbers(parts)) {
            return keys(
                    scheduler,
                    parts.stream().map(part -> encode(scheduler, part)).toList());
        } else if (!parts.stream().allMatch(Concatenation::repeatsTexts)) {
            return values(scheduler, parts);
        }
        List<Coded> coded = parts.stream().map(Coded.class::cast).toList();
        Entries entries = entries(scheduler, coded);
        Vector whole = new LookupVector(codes(scheduler, entries.codes), entries.values);
        // Sorting few entries costs little, and keeps them from piling up as more parts are added.
        return entries.values.size() <= Rows.BATCH + whole.size() / Long.SIZE ? encode(scheduler, whole) : whole;
    }

    /**
     * The entries of several vectors, end to end.
     *
     * @param codes those of each vector, as codes of these values
     */
    public record Entries(Vector values, List<Codes> codes) {}

    /** None of the vectors holds ALL. */
    public static Entries entries(Scheduler scheduler, List<Coded> parts) {
        Map<Vector, Integer> starts = new HashMap<>();
        List<Vector> entries = new ArrayList<>();
        List<Integer> offsets = new ArrayList<>();
        long size = 0;
        for (Coded part : parts) {
            Vector shared = part instanceof KeyVector keys ? keys.dictionary() : part.entries();
            if (starts.putIfAbsent(shared, MemoryBudget.require(size, 1)) == null) {
                entries.add(shared);
                // A null follows, for the code past a dictionary's end.
                entries.add(Vector.constant(null, shared.type(), 1));
                size += shared.size() + 1;
            }
            offsets.add(starts.get(shared));
        }
        Vector values = values(scheduler, entries);
        return new Entries(
                values,
                IntStream.range(0, parts.size())
                        .mapToObj(part -> parts.get(part).codes().plus(offsets.get(part), values.size()))
                        .toList());
    }

    private static KeyVector encode(Scheduler scheduler, Vector vector) {
        return DictionaryEncoding.of(scheduler, Table.of(vector.size()), vector);
    }

    private static boolean shareDictionary(List<? extends Vector> parts) {
        return parts.get(0) instanceof KeyVector first
                && parts.stream()
                        .allMatch(part -> part instanceof KeyVector keys
                                && keys.dictionary().equals(first.dictionary()));
    }

    /** Whether copying the entries costs less than looking up the text of each row would. */
    private static boolean repeatsTexts(Vector part) {
        return part instanceof Coded coded
                && part.type().equals(Type.TEXT)
                && (coded instanceof KeyVector keys ? keys.dictionary() : coded.entries()).size()
                        <= Rows.BATCH + part.size();
    }

    /** Whether they are numbers with few values, which lie too far apart to be their own codes. */
    private static boolean repeatFarNumbers(List<? extends Vector> parts) {
        long rows = 0;
        long values = 0;
        for (Vector part : parts) {
            rows += part.size();
            values += part instanceof Coded coded ? Math.min(coded.codes().limit(), part.size()) : part.size();
        }
        return values <= rows / ROWS_PER_SORTED_NUMBER
                && !parts.get(0).type().equals(Type.TEXT)
                && !VectorStatistics.union(parts, Vector::statistics).isDense(rows);
    }

    private static KeyVector keys(Scheduler scheduler, List<KeyVector> parts) {
        List<KeyVector> united = united(scheduler, parts);
        return new KeyVector(
                codes(scheduler, united.stream().map(KeyVector::codes).toList()),
                united.get(0).dictionary());
    }

    /** The same keys over one dictionary, so that their codes compare with each other. */
    public static List<KeyVector> united(Scheduler scheduler, List<KeyVector> parts) {
        List<Vector> dictionaries =
                parts.stream().map(KeyVector::dictionary).distinct().toList();
        if (dictionaries.size() == 1) {
            return parts;
        }
        int[] starts = starts(dictionaries.stream().mapToInt(Vector::size));
        Vector all = values(scheduler, dictionaries);
        KeyVector union = all instanceof Compared compared
                ? DictionaryEncoding.merged(scheduler, all, compared, starts)
                : encode(scheduler, all);
        int[] united = union.codes().toArray();
        List<KeyVector> translated = new ArrayList<>();
        for (KeyVector part : parts) {
            int start = starts[dictionaries.indexOf(part.dictionary())];
            int[] table = new int[part.codes().limit()];
            int values = part.nullCode();
            Arrays.setAll(table, code -> code < values ? united[start + code] : union.nullCode() + code - values);
            translated.add(new KeyVector(
                    part.codes().translate(table, table[table.length - 1] + 1), union.dictionary()));
        }
        return translated;
    }

    private static Codes codes(Scheduler scheduler, List<Codes> parts) {
        int[] starts = starts(parts.stream().mapToInt(Codes::size));
        CodesWriter writer = new CodesWriter(
                starts[parts.size()],
                parts.stream().mapToInt(Codes::limit).max().orElse(1));
        copy(scheduler, starts, () -> {
            int[] codes = new int[Math.min(Rows.BATCH, starts[parts.size()])];
            return (part, rows, target) -> {
                parts.get(part).read(rows, codes);
                writer.write(target, codes);
            };
        });
        return writer.finish();
    }

    private static Vector values(Scheduler scheduler, List<? extends Vector> parts) {
        int[] starts = starts(parts.stream().mapToInt(Vector::size));
        VectorWriter writer = VectorWriter.of(VectorStatistics.union(parts, Vector::statistics), starts[parts.size()]);
        copy(scheduler, starts, () -> {
            Map<PhysicalType, Batch> batches = new HashMap<>();
            return (part, rows, target) -> {
                VectorStatistics own = parts.get(part).statistics();
                Batch batch = batches.computeIfAbsent(own.storage(), unused -> new Batch(own));
                parts.get(part).read(rows, batch);
                writer.write(target, batch);
            };
        });
        return writer.finish();
    }

    /** Where each part starts, and where the last ends. */
    private static int[] starts(IntStream sizes) {
        int[] counts = sizes.toArray();
        MemoryBudget.require(Arrays.stream(counts).asLongStream().sum(), 1);
        return Buckets.toPlaces(List.of(counts));
    }

    /** Copies a run of one part to a run of the result. */
    private interface Copier {
        void copy(int part, Rows rows, Rows target);
    }

    private static void copy(Scheduler scheduler, int[] starts, Supplier<Copier> copiers) {
        scheduler.share(Table.of(starts[starts.length - 1]), () -> {
            Copier copier = copiers.get();
            return batch -> {
                Rows rows = batch.borrow();
                Rows target = batch.borrow();
                int end = batch.start() + batch.count();
                int found = Arrays.binarySearch(starts, batch.start());
                for (int part = found < 0 ? -found - 2 : found, at = batch.start(); at < end; part++) {
                    int count = Math.min(end, starts[part + 1]) - at;
                    if (count > 0) {
                        copier.copy(part, rows.run(at - starts[part], count), target.run(at, count));
                        at += count;
                    }
                }
                target.release();
                rows.release();
            };
        });
    }
}
