package dev.orthant.algebra.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts vectors of one type end to end. */
public final class Concatenation {
    private Concatenation() {}

    public static Vector of(List<? extends Vector> all) {
        List<? extends Vector> parts =
                all.stream().filter(part -> part.size() > 0).toList();
        if (parts.size() <= 1) {
            return parts.isEmpty() ? all.get(0) : parts.get(0);
        }
        boolean keyed = parts.stream().anyMatch(part -> part instanceof KeyVector keys && keys.mayBeAll())
                || parts.stream().allMatch(KeyVector.class::isInstance);
        return keyed ? keys(parts.stream().map(Vector::keys).toList()) : plain(parts);
    }

    /** One column of several tables without masks. */
    public static Vector of(List<Table> tables, String column) {
        return of(tables.stream().map(table -> table.column(column)).toList());
    }

    /** The codes of each part, one part after another. */
    public static int[] codes(List<Codes> parts) {
        long size = parts.stream().mapToLong(Codes::size).sum();
        int[] result = new int[MemoryBudget.require(size, 1)];
        int start = 0;
        for (Codes part : parts) {
            part.copyTo(result, start);
            start += part.size();
        }
        return result;
    }

    private static KeyVector keys(List<KeyVector> parts) {
        List<Vector> dictionaries =
                parts.stream().map(KeyVector::dictionary).distinct().toList();
        if (dictionaries.size() == 1) {
            return of(parts.stream().map(KeyVector::codes).toList(), dictionaries.get(0));
        }
        KeyVector union = plain(dictionaries).keys();
        List<Codes> translated = new ArrayList<>();
        for (KeyVector part : parts) {
            int start = dictionaries.subList(0, dictionaries.indexOf(part.dictionary())).stream()
                    .mapToInt(Vector::size)
                    .sum();
            int[] table = new int[part.codes().limit()];
            int values = part.nullCode();
            Arrays.setAll(
                    table, code -> code < values ? union.codes().get(start + code) : union.nullCode() + code - values);
            translated.add(part.codes().translate(table, table[table.length - 1] + 1));
        }
        return of(translated, union.dictionary());
    }

    private static KeyVector of(List<Codes> parts, Vector dictionary) {
        int limit = parts.stream().mapToInt(Codes::limit).max().orElse(1);
        return new KeyVector(Codes.of(codes(parts), limit), dictionary);
    }

    private static Vector plain(List<? extends Vector> parts) {
        long size = parts.stream().mapToLong(Vector::size).sum();
        VectorStatistics statistics = VectorStatistics.union(parts, Vector::statistics);
        VectorWriter writer = new VectorWriter(statistics, MemoryBudget.require(size, 1));
        Map<PhysicalType, Batch> batches = new HashMap<>();
        Rows rows = new Rows();
        Rows target = rows.borrow();
        int written = 0;
        for (Vector part : parts) {
            Batch batch = batches.computeIfAbsent(part.statistics().storage(), unused -> new Batch(part.statistics()));
            for (int start = 0; start < part.size(); start += Rows.BATCH) {
                part.read(rows.run(start, Math.min(Rows.BATCH, part.size() - start)), batch);
                writer.write(target.run(written, rows.count()), batch);
                written += rows.count();
            }
        }
        return writer.finish();
    }
}
