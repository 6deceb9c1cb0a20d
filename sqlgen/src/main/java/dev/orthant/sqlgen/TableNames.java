package dev.orthant.sqlgen;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.SourceFile;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.execution.DatabaseTable;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** In printed SQL a file or a named cube is the table of its name. */
final class TableNames {
    private TableNames() {}

    /** A cube without a name or without columns cannot be a table, so its cells are written into the statement. */
    static boolean isWrittenIn(MemorySource cube) {
        return cube.isAnonymous() || cube.heading().columns().isEmpty();
    }

    /** Refuses two sources with one name, since the statement would silently read the same table for both. */
    static void check(Plan plan) {
        HashMap<String, Source> named = new HashMap<>();
        for (Source source : Plans.scans(plan).map(Scan::source).filter(TableNames::needsTable)) {
            Source other = named.putIfAbsent(source.name(), source);
            if (other != null && !isSame(other, source)) {
                String clash = described(other, "one") + " and " + described(source, "another") + " would both be "
                        + Spelling.quoted(source.name());
                throw ErrorCode.DUPLICATE_NAME.error(
                        "In SQL a file or a cube is the table of its name, so " + clash + ".",
                        "Give them different names, or name the tables with `table`.");
            }
        }
    }

    private static String described(Source source, String otherwise) {
        return source instanceof DatabaseTable
                ? "the database's table"
                : file(source).orElse(otherwise);
    }

    private static boolean needsTable(Source source) {
        return source instanceof MemorySource cube
                ? !isWrittenIn(cube)
                : source instanceof DatabaseTable || source.file().isPresent();
    }

    private static Optional<String> file(Source source) {
        return source.file().map(SourceFile::label);
    }

    private static boolean isSame(Source first, Source second) {
        if (file(first).isPresent() && file(first).equals(file(second))) {
            return true;
        } else if (first instanceof MemorySource one && second instanceof MemorySource other) {
            List<String> names = one.heading().names();
            return one.equals(other)
                    || (names.equals(other.heading().names())
                            && names.forAll(name -> isSame(one.table(), other.table(), name)));
        }
        // Tables of the database keep their own qualified names.
        return first instanceof DatabaseTable && second instanceof DatabaseTable;
    }

    private static boolean isSame(Table first, Table second, String column) {
        int[] firstRows = first.rows();
        int[] secondRows = second.rows();
        Vector one = first.column(column);
        Vector other = second.column(column);
        return firstRows.length == secondRows.length
                && IntStream.range(0, firstRows.length)
                        .allMatch(index -> Objects.equals(one.get(firstRows[index]), other.get(secondRows[index])));
    }
}
