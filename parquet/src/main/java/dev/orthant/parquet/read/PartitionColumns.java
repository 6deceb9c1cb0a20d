package dev.orthant.parquet.read;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.FileSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns that folders named like {@code year=2024} give. Each gets one type over all the files. */
final class PartitionColumns {
    /** A type suits only if each value is spelt as that type spells it, so that {@code 007} stays a text. */
    private static final List<Type> TYPES = List.of(Type.INTEGER, Type.DATE, Type.BOOLEAN);

    private PartitionColumns() {}

    /** The columns of each file. */
    static List<Map<String, ColumnPart>> of(FileSet files, Map<String, Type> declared) {
        List<Map<String, String>> texts =
                files.members().stream().map(FileSet.Member::partitions).toList();
        Map<String, Type> types = new HashMap<>();
        List<Map<String, ColumnPart>> parts = new ArrayList<>();
        for (Map<String, String> own : texts) {
            Map<String, ColumnPart> values = new LinkedHashMap<>();
            own.forEach((name, text) -> {
                Type type = types.computeIfAbsent(
                        name,
                        unused -> Names.match(name, declared.keySet()).isPresent() ? Type.TEXT : type(name, texts));
                values.put(name, new ColumnPart.Uniform(text.isEmpty() ? null : Casts.cast(text, type), type));
            });
            parts.add(values);
        }
        return parts;
    }

    private static Type type(String name, List<Map<String, String>> texts) {
        List<String> values = texts.stream()
                .map(own -> own.getOrDefault(name, ""))
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        return TYPES.stream()
                .filter(type -> values.stream().allMatch(text -> spells(type, text)))
                .findFirst()
                .orElse(Type.TEXT);
    }

    private static boolean spells(Type type, String text) {
        try {
            return Spelling.text(requireNonNull(Casts.cast(text, type))).equals(text);
        } catch (DataException other) {
            return false;
        }
    }
}
