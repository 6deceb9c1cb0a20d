package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.translation.UnsupportedPushdown;
import dev.orthant.sqlgen.tree.Printer;
import dev.orthant.sqlgen.tree.Statement;
import java.util.stream.Collectors;

/** A split as {@code explain} shows it. */
final class SplitText {
    private SplitText() {}

    static String of(PlanSplit split, Dialect dialect) {
        StringBuilder text = new StringBuilder();
        for (UnsupportedPushdown unsupported : split.computedFirst()) {
            text.append("\nFirst in memory, because " + unsupported.reason() + "\n");
            text.append(indented(Spelling.escaped(unsupported.node().toString())));
        }
        for (Upload upload : split.uploads()) {
            String size = Spelling.count(upload.cells().cells(), "row");
            text.append("\nTemporary table " + dialect.quote(upload.name()) + " of " + size + "\n");
        }
        for (PlanSplit.Piece piece : split.pieces()) {
            for (CheckQuery.Translated check : piece.checks()) {
                text.append("\nCheck in ").append(dialect.name()).append(": ");
                text.append(Spelling.escaped(check.query().promise())).append('\n');
                text.append(statement(check.statement(), dialect));
            }
            text.append("\nIn ").append(dialect.name()).append('\n').append(statement(piece.statement(), dialect));
        }
        if (!split.rest().isEmpty()) {
            text.append(split.pieces().isEmpty() ? "\nIn memory\n" : "\nThen in memory\n");
            for (Plan node : split.rest()) {
                String reason =
                        split.reason(node).map(why -> "  # because " + why).getOrElse("");
                text.append(indented(Spelling.escaped(node + reason)));
            }
        }
        return text.toString();
    }

    private static String statement(Statement statement, Dialect dialect) {
        Printer.Bound bound = Printer.bound(statement, dialect);
        String values =
                bound.parameters().map(value -> Spelling.literal(value.value())).mkString("\n-- with ", ", ", "");
        return indented(bound.sql() + (bound.parameters().isEmpty() ? "" : values));
    }

    /** The name of a table or a column may hold a control character. */
    private static String indented(String lines) {
        return lines.lines().map(line -> "  " + Spelling.escaped(line) + "\n").collect(Collectors.joining());
    }
}
