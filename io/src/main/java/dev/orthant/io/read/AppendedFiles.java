package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.infer.FileColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts the tables of several files end to end while they are still fields, so that types are found over all of them. */
final class AppendedFiles {
    private static final int MOST_WARNINGS_OF_A_CODE = 10;
    private static final Pattern THOUSANDS_OR_NOT = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A file's table, its label for the option file_column, and the columns that its folders give. */
    record Piece(RawTable table, String label, Map<String, String> partitions) {}

    /** Columns with one name, or with none, are told apart by their order. */
    private record Key(String name, int occurrence) {}

    private final List<Piece> pieces;
    private final List<RawTable> tables;
    private final LoadRequest request;
    private final Map<Key, AppendedColumn> columns = new LinkedHashMap<>();
    private final List<Diagnostic> warnings = new ArrayList<>();

    private AppendedFiles(List<Piece> pieces, LoadRequest request) {
        this.pieces = pieces;
        this.request = request;
        tables = pieces.stream().map(Piece::table).toList();
    }

    static RawTable of(List<Piece> pieces, LoadRequest request) {
        AppendedFiles files = new AppendedFiles(pieces, request);
        IntStream.range(0, pieces.size()).forEach(files::addColumns);
        IntStream.range(0, pieces.size()).forEach(files::addPartitions);
        request.options().text(LoadOption.FILE_COLUMN).ifPresent(files::addLabels);
        return files.table();
    }

    private void addColumns(int index) {
        RawTable table = tables.get(index);
        List<String> own = table.columns().stream().map(FileColumn::name).toList();
        Set<String> exact = new HashSet<>(own);
        Map<String, String> unmatched = new HashMap<>();
        columns.keySet().stream()
                .filter(key -> !exact.contains(key.name))
                .forEach(key -> unmatched.putIfAbsent(key.name.toLowerCase(Locale.ROOT), key.name));
        Map<String, Integer> seen = new HashMap<>();
        boolean shares = columns.isEmpty() || own.isEmpty();
        for (FileColumn column : table.columns()) {
            String name = columns.containsKey(new Key(column.name(), 1))
                    ? column.name()
                    : unmatched.getOrDefault(column.name().toLowerCase(Locale.ROOT), column.name());
            Key key = new Key(name, seen.merge(name, 1, Integer::sum));
            shares |= columns.containsKey(key);
            column(key).put(index, column);
        }
        if (!shares) {
            throw ErrorCode.MALFORMED_FILE.error(
                    table.places().file() + " has no column in common with "
                            + tables.get(0).places().file() + ". Its columns are " + Names.list(own) + ".",
                    "Load a pattern that matches only the files of one table.");
        }
        warnings.addAll(table.remarks().warnings());
    }

    private AppendedColumn column(Key key) {
        if (columns.size() == FileLimits.COLUMNS && !columns.containsKey(key)) {
            throw FileLimits.columns(request.file() + ": ");
        }
        return columns.computeIfAbsent(key, unused -> new AppendedColumn(key.name, tables));
    }

    /** A file's own column goes before one that its folder would give. */
    private void addPartitions(int index) {
        pieces.get(index).partitions().forEach((name, value) -> {
            AppendedColumn column = column(new Key(name, 1));
            if (!column.isIn(index)) {
                column.fill(index, value, FileColumn.Origin.UNTYPED);
            }
        });
    }

    private void addLabels(String name) {
        Key key = new Key(name, 1);
        if (columns.containsKey(key)) {
            throw ErrorCode.DUPLICATE_NAME.about(
                    name,
                    request.file() + " has a column " + Spelling.quoted(name) + " already.",
                    "Give the option file_column another name.");
        }
        for (int index = 0; index < pieces.size(); index++) {
            column(key).fill(index, pieces.get(index).label(), FileColumn.Origin.STRINGS);
        }
    }

    private RawTable table() {
        boolean inMemory = tables.stream().allMatch(RawTable::isInMemory);
        long size = tables.stream().mapToLong(RawTable::size).sum();
        if (inMemory) {
            FileLimits.checkRows(size, request.file());
        }
        List<AppendedColumn> all = List.copyOf(columns.values());
        all.forEach(this::checkPresence);
        if (tables.stream().map(AppendedFiles::style).distinct().count() > 1) {
            all.forEach(this::checkMarks);
        }
        List<FileColumn> joined = LoadThreads.scheduler()
                .map(all.size(), inMemory ? size : 0, index -> all.get(index).joined(inMemory));
        List<Integer> sizes = inMemory
                ? List.of((int) size)
                : tables.stream().flatMap(table -> table.partSizes().stream()).toList();
        RawTable first = tables.get(0);
        return new RawTable(joined, sizes, first.headerLine(), places(), detected())
                .with(new Remarks(fewWarnings(), first.remarks().headerHint(), SheetOutline.NONE));
    }

    /** A column that was renamed in some files would otherwise lose their values in silence. */
    private void checkPresence(AppendedColumn column) {
        List<String> lacking = IntStream.range(0, tables.size())
                .filter(index -> !column.isIn(index) && tables.get(index).size() > 0)
                .mapToObj(index -> tables.get(index).places().file())
                .toList();
        if (!lacking.isEmpty() && !column.name.isEmpty()) {
            String files = lacking.size() == 1
                    ? lacking.get(0) + " has"
                    : lacking.get(0) + " and " + Spelling.count(lacking.size() - 1, "other file") + " have";
            warnings.add(WarningCode.DOUBTFUL_LAYOUT.warning(
                    null,
                    column.name,
                    files + " no column " + Spelling.quoted(column.name) + ", so it is null in those rows.",
                    "If it has another name there, combine the two with `coalesce`."));
        }
    }

    /** Files of one style are taken to have one decimal mark. */
    private static String style(RawTable table) {
        String delimiter = table.detected().getOrDefault("delimiter", "none");
        return List.of("none", "semicolon").contains(delimiter) ? delimiter : "other";
    }

    private void checkMarks(AppendedColumn column) {
        for (int index = 0; index < tables.size() && !column.name.isEmpty(); index++) {
            Optional<String> doubtful = column.untypedSpellings(index)
                    .filter(THOUSANDS_OR_NOT.asMatchPredicate())
                    .findFirst();
            if (doubtful.isPresent()) {
                warnings.add(
                        WarningCode.DOUBTFUL_VALUE.warning(
                                null,
                                column.name,
                                tables.get(index).places().file() + ": " + FilePositions.shown(doubtful.get()) + " in "
                                        + Spelling.quoted(column.name)
                                        + " is read with the decimal mark of all the files,"
                                        + " though they differ in their format or delimiter.",
                                "If their decimal marks differ too, load each kind with its option decimal, and `union` them."));
                return;
            }
        }
    }

    private List<Diagnostic> fewWarnings() {
        Map<List<String>, Integer> counts = new HashMap<>();
        List<Diagnostic> few = new ArrayList<>();
        for (Diagnostic warning : warnings) {
            List<String> kind = List.of(warning.code(), Objects.toString(warning.subject(), ""));
            if (counts.merge(kind, 1, Integer::sum) <= MOST_WARNINGS_OF_A_CODE) {
                few.add(warning);
            }
        }
        return Collections.unmodifiableList(few);
    }

    private FilePositions places() {
        NavigableMap<Long, FilePositions> byFirstRow = new TreeMap<>();
        long rows = 0;
        for (RawTable table : tables) {
            byFirstRow.put(rows, table.places());
            rows += table.size();
        }
        return new FilePositions(
                request.file(),
                tables.get(0).places().unit(),
                row -> {
                    Map.Entry<Long, FilePositions> file = Objects.requireNonNull(byFirstRow.floorEntry(row));
                    return file.getValue().lines().applyAsLong(row - file.getKey());
                },
                row -> Objects.requireNonNull(byFirstRow.floorEntry(row))
                        .getValue()
                        .file());
    }

    private Map<String, String> detected() {
        Map<String, String> detected = new LinkedHashMap<>();
        detected.put("files", Spelling.count(tables.size()));
        for (String fact : tables.get(0).detected().keySet()) {
            detected.put(
                    fact,
                    tables.stream()
                            .map(table -> table.detected().get(fact))
                            .filter(Objects::nonNull)
                            .distinct()
                            .limit(MOST_WARNINGS_OF_A_CODE)
                            .collect(Collectors.joining("; ")));
        }
        return detected;
    }
}
