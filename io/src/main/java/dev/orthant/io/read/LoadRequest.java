package dev.orthant.io.read;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.SourceFile;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.infer.Conventions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the caller has specified about a file to load.
 *
 * @param name the file's path, or what stands for it
 * @param types the declared types, in the order given
 * @param dimensions none for raw facts
 */
public record LoadRequest(
        String name, Map<String, Type> types, Optional<List<String>> dimensions, LoadOptions options) {
    public static LoadRequest of(String name) {
        return new LoadRequest(name, Map.of(), Optional.empty(), LoadOptions.NONE);
    }

    /** The name, escaped for messages. */
    public String file() {
        return Spelling.escaped(name);
    }

    /** The last part of the name, without ".gz". */
    private String baseName() {
        String base = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        return base.toLowerCase(Locale.ROOT).endsWith(".gz") ? base.substring(0, base.length() - 3) : base;
    }

    /** What a query and its table in SQL are called. A folder names the files that a pattern finds in it. */
    public String queryName() {
        String parent = name.substring(0, Math.max(0, Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'))));
        return stem().matches("[*?]*") && !parent.isEmpty() ? of(parent).queryName() : stem();
    }

    public String stem() {
        int dot = baseName().lastIndexOf('.');
        return dot > 0 ? baseName().substring(0, dot) : baseName();
    }

    /** In lower case, with its dot. */
    String extension() {
        return baseName().substring(stem().length()).toLowerCase(Locale.ROOT);
    }

    /** The columns that the file is said to have. */
    List<String> declaredNames() {
        return Stream.concat(dimensions.orElse(List.of()).stream(), types.keySet().stream())
                .distinct()
                .toList();
    }

    /** The names of a header, without the spaces around them unless they are declared so. */
    List<String> names(List<String> header) {
        List<String> declared = declaredNames();
        return header.stream()
                .map(name -> declared.contains(name) ? name : Conventions.strip(name))
                .toList();
    }

    /** A buffer for one of these columns. Only a dimension holds totals. */
    FieldBuffer buffer(String column, Iterable<String> columns) {
        boolean holdsTotals = !options.is(LoadOption.TOTALS, false)
                && dimensions.orElse(List.of()).stream()
                        .anyMatch(dimension -> dimension.equalsIgnoreCase(column)
                                && Names.match(dimension, columns).equals(Optional.of(column)));
        Type declared = types.get(column);
        return new FieldBuffer(
                holdsTotals,
                Type.TEXT.equals(declared),
                field -> declared == null && Conventions.isOnlyText(field, options.nulls()));
    }

    /** A cube that was saved may have a cell that is null throughout, and is loaded with its whole schema. */
    boolean keepsEmptyRows(List<String> columns) {
        return options.text(LoadOption.EMPTY_ROWS).map("keep"::equals).orElse(declaresAll(columns.size()));
    }

    /** Whether the whole schema is declared, as it is for a cube that was saved. Every row is then data. */
    boolean declaresAll(int columns) {
        return dimensions.isPresent() && types.size() == columns;
    }

    public SourceFile sourceFile() {
        Stream<String> typed =
                types.entrySet().stream().map(type -> Spelling.name(type.getKey()) + " " + type.getValue());
        Optional<String> keys = dimensions.map(names -> list(names.stream().map(Spelling::name)));
        String clauses = (types.isEmpty() ? "" : " " + list(typed))
                + (options.values().isEmpty() ? "" : " with " + list(options.assignments()))
                + keys.map(" dimensions "::concat).orElse("");
        Optional<String> sheet = options.get(LoadOption.SHEET).map(given -> "sheet = " + Spelling.literal(given));
        return new SourceFile(name, sheet, clauses);
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "(", ")"));
    }
}
