package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.infer.Conventions;
import dev.orthant.io.infer.FileColumn;
import dev.orthant.io.infer.Inference;
import dev.orthant.io.infer.TypedColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that has been read, with its columns named and matched to what the caller declared. */
public final class FileContents {
    private final RawTable table;
    private final LoadRequest request;
    private final @Nullable ChunkSpool spool;
    private final List<String> names = new ArrayList<>();
    private final Inference inference;

    FileContents(RawTable table, FileLoad load) {
        this.table = table;
        request = load.request();
        spool = load.spool();
        List<FileColumn> kept = ColumnNames.named(table, request);
        List<String> spelt = kept.stream().map(FileColumn::name).toList();
        // A name that is matched ignoring case is respelt, as it is in any step.
        Map<String, String> respelt = new HashMap<>();
        Map<String, Type> types = new HashMap<>();
        request.types().forEach((name, type) -> {
            respelt.put(match(name, spelt), name);
            if (types.put(match(name, spelt), type) != null) {
                throw ErrorCode.DUPLICATE_NAME.about(
                        name, "The column " + Spelling.quoted(name) + " is given a type twice.");
            }
        });
        request.dimensions().ifPresent(given -> given.forEach(name -> respelt.put(match(name, spelt), name)));
        List<FileColumn> columns = new ArrayList<>();
        for (FileColumn column : kept) {
            String name = respelt.getOrDefault(column.name(), column.name());
            names.add(name);
            Optional<Type> declared = Optional.ofNullable(types.get(column.name()));
            columns.add(column.named(name).declaring(declared));
        }
        inference = new Inference(columns, conventions(), table.places());
    }

    private String match(String name, List<String> columns) {
        return ColumnNames.match(name, columns, request, table.remarks().headerHint());
    }

    private Conventions conventions() {
        LoadOptions options = request.options();
        return new Conventions(
                options.text(LoadOption.DECIMAL).map(mark -> mark.charAt(0)),
                options.text(LoadOption.DATES).map("dmy"::equals),
                options.number(LoadOption.CENTURY).orElse(0L).intValue(),
                options.nulls(),
                "semicolon".equals(table.detected().get("delimiter"))
                        || table.detected().containsKey("sheet"),
                options.text(LoadOption.DASH).map("zero"::equals),
                options.text(LoadOption.DURATIONS));
    }

    public long size() {
        return table.size();
    }

    public List<String> names() {
        return names;
    }

    /** The doubts about how the file was read. One that has a subject is about that column alone. */
    public List<Diagnostic> warnings() {
        return table.remarks().warnings();
    }

    public Inference inference() {
        return inference;
    }

    /** What was found out about the file as a whole, in the order to show it. */
    public Map<String, String> detected() {
        Map<String, String> detected = new LinkedHashMap<>(table.detected());
        if (table.headerLine() > 0) {
            detected.put("header", table.places().unit() + " " + table.headerLine());
        }
        inference.decimalMark().ifPresent(mark -> detected.put("decimal mark", mark));
        inference.dateOrder().ifPresent(order -> detected.put("dates", order));
        return detected;
    }

    public FileSource source() {
        Map<String, TypedColumn> columns = new LinkedHashMap<>();
        try {
            for (int index = 0; index < names.size(); index++) {
                LoadThreads.checkInterrupt();
                columns.put(names.get(index), inference.column(index));
            }
            Optional<io.vavr.collection.List<String>> dimensions =
                    request.dimensions().map(this::dimensions);
            FileSource source = spool == null || table.isInMemory()
                    ? new FileSource(request, dimensions, columns, table)
                    : new SpooledFileSource(request, dimensions, columns, table, spool.budget);
            if (dimensions.isPresent()) {
                source.checkPositions(table.places());
            }
            return source;
        } catch (OutOfMemoryError full) {
            throw FileLoad.tooLarge(request.file());
        }
    }

    private io.vavr.collection.List<String> dimensions(List<String> given) {
        List<String> found = given.stream().map(name -> match(name, names)).toList();
        for (int index = 0; index < found.size(); index++) {
            String name = given.get(index);
            if (found.indexOf(found.get(index)) < index) {
                throw ErrorCode.DUPLICATE_NAME.about(name, Spelling.quoted(name) + " is listed twice as a dimension.");
            }
        }
        return io.vavr.collection.List.ofAll(found);
    }
}
