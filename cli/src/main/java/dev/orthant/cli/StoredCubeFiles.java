package dev.orthant.cli;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Loader.Request;
import dev.orthant.dsl.Output;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Loads, saves and describes {@code .ocube} files. */
final class StoredCubeFiles {
    private StoredCubeFiles() {}

    static boolean isNamed(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".ocube");
    }

    private static StoredCube open(Path file, Request request) {
        if (!request.options().isEmpty() || !request.types().isEmpty()) {
            throw ErrorCode.INVALID_OPTION.error(
                    "A stored cube knows its columns, so it takes no types and no options.");
        }
        return StoredCube.open(file, request.name());
    }

    /** The file stays open for as long as its query is in use. */
    static Query load(Path file, Request request) {
        Query cells = open(file, request).query();
        return request.dimensions()
                .filter(names -> !names.equals(cells.schema().dimensions()))
                .map(names -> cells.dimensions(columns(names)))
                .orElse(cells);
    }

    static void save(Output output, Engine engine, Path file) {
        StoredCube.save(output.query(), engine, file, columns(output.storedOrder()));
    }

    private static Column<?>[] columns(List<String> names) {
        return names.stream().map(Columns::column).toArray(Column<?>[]::new);
    }

    static String describe(Path file, Request request) {
        try (StoredCube cube = open(file, request)) {
            Schema schema = cube.schema();
            StringBuilder text = new StringBuilder(Spelling.escaped(request.name()) + ": a stored cube of "
                    + Spelling.count(cube.size(), "cell") + "\n");
            for (String column : schema.columns()) {
                String role = schema.dimensions().contains(column) ? ", dimension" : "";
                String order = cube.order().contains(column) ? ", in the order" : "";
                text.append("  " + Spelling.escapedName(column) + " " + schema.type(column) + role + order + "\n");
            }
            return text.toString();
        }
    }
}
