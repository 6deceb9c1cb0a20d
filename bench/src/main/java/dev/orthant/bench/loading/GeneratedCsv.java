package dev.orthant.bench.loading;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.io.DataFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** A temporary CSV file with the rows of a generated table, none of whose values needs quotes. */
record GeneratedCsv(GeneratedTable table, Path path) implements AutoCloseable {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);

    static GeneratedCsv write(GeneratedTable table) throws IOException {
        Path path = Files.createTempFile(table.name(), ".csv");
        List<GeneratedColumn> columns = table.members();
        try (BufferedWriter out = Files.newBufferedWriter(path)) {
            out.write(columns.stream().map(GeneratedColumn::name).collect(Collectors.joining(",", "", "\n")));
            for (int row = 0; row < table.rows(); row++) {
                for (int index = 0; index < columns.size(); index++) {
                    Object value = columns.get(index).values().apply(row);
                    out.write(value instanceof LocalDateTime time ? TIME.format(time) : String.valueOf(value));
                    out.write(index + 1 < columns.size() ? ',' : '\n');
                }
            }
        }
        return new GeneratedCsv(table, path);
    }

    /** Doubles are declared, since they would be inferred as decimals. The other types are inferred. */
    Cube read() {
        DataFile file = DataFile.of(path);
        for (GeneratedColumn column : table.members()) {
            file = column.type().equals(Type.DOUBLE) ? file.type(column.name(), Type.DOUBLE) : file;
        }
        return file.read();
    }

    String duckDbQuery() {
        return "FROM read_csv('" + path.toString().replace("'", "''") + "')";
    }

    /** Checks every value of the cube against the generator's. */
    void requireSame(Cube cube) {
        List<GeneratedColumn> columns = table.members();
        int row = 0;
        for (Cell cell : cube.cells()) {
            for (int index = 0; index < columns.size(); index++) {
                if (!Objects.equals(
                        cell.values().get(index + 1),
                        columns.get(index).values().apply(row))) {
                    throw new IllegalStateException(columns.get(index).name() + " was read wrongly in " + cell);
                }
            }
            row++;
        }
        if (row != table.rows()) {
            throw new IllegalStateException(row + " of " + table.rows() + " rows were read.");
        }
    }

    @Override
    public void close() throws IOException {
        Files.delete(path);
    }
}
