package dev.orthant.sqlgen;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.ScriptedSource;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.execution.DatabaseTable;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** In printed SQL a file or a named cube is the table of its name. */
final class TableNames {
    private static final Set<String> NAMELESS = Set.of("values", "cube");
    private static final String REST_OF_TEXT = "(?:[^\"\\\\]|\\\\.)*+\"";
    private static final Pattern FILE = Pattern.compile("load \"(?:\\./)?(" + REST_OF_TEXT + ")");
    private static final Pattern SHEET = Pattern.compile("(?<=[( ])sheet = (?:\\d+|\"" + REST_OF_TEXT + ")");

    private TableNames() {}

    /** Whether it has no name, or no column, without which there is no table. */
    static boolean isWrittenIn(MemorySource cube) {
        return NAMELESS.contains(cube.name()) || cube.heading().columns().isEmpty();
    }

    /** Two sources that would be one table make a statement that runs, and reads the same rows for both. */
    static void check(Plan plan) {
        HashMap<String, Source> named = new HashMap<>();
        for (Plan node : Plans.nodes(plan)) {
            if (node instanceof Scan scan && needsTable(scan.source())) {
                Source source = scan.source();
                Source other = named.putIfAbsent(source.name(), source);
                if (other != null && !isSame(other, source)) {
                    throw new QueryException("In SQL a file or a cube is the table of its name, so "
                            + described(other, "one") + " and "
                            + described(source, "another")
                            + " would both be " + Spelling.quoted(source.name())
                            + ". Give them different names, or name the tables with `table`.");
                }
            }
        }
    }

    private static String described(Source source, String otherwise) {
        return source instanceof DatabaseTable
                ? "the database's table"
                : file(source).getOrElse(otherwise);
    }

    private static boolean needsTable(Source source) {
        return source instanceof MemorySource cube
                ? !isWrittenIn(cube)
                : source instanceof DatabaseTable || file(source).isDefined();
    }

    private static Option<String> file(Source source) {
        String script = source instanceof ScriptedSource scripted ? scripted.script() : "";
        Matcher load = FILE.matcher(script);
        if (!load.lookingAt()) {
            return Option.none();
        }
        Matcher sheet = SHEET.matcher(script.substring(load.end()));
        return Option.of("\"" + load.group(1) + (sheet.find() ? " (" + sheet.group() + ")" : ""));
    }

    private static boolean isSame(Source first, Source second) {
        if (first instanceof MemorySource one && second instanceof MemorySource other) {
            return one.equals(other)
                    || (one.heading().names().equals(other.heading().names())
                            && one.heading().names().forAll(name -> isSame(one.table(), other.table(), name)));
        }
        // Tables of the database keep their own qualified names.
        return (first instanceof DatabaseTable && second instanceof DatabaseTable)
                || (file(first).isDefined() && file(first).equals(file(second)));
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
