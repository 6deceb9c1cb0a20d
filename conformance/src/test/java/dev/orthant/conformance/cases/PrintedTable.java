package dev.orthant.conformance.cases;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** CSV as the command prints it, read without the product's own reader so that the two cannot share an error. */
record PrintedTable(List<List<Field>> rows) {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?");
    private static final double RELATIVE_ERROR = 1e-9;
    private static final double ABSOLUTE_ERROR = 1e-12;

    /** Null and ALL are marks. The same letters in quotes are a text. */
    record Field(String text, boolean mark) {
        boolean matches(Field other, boolean isDouble) {
            if (!NUMBER.matcher(text).matches() || !NUMBER.matcher(other.text).matches()) {
                return equals(other);
            } else if (!isDouble) {
                return new BigDecimal(text).compareTo(new BigDecimal(other.text)) == 0;
            }
            double mine = Double.parseDouble(text);
            double theirs = Double.parseDouble(other.text);
            return Math.abs(mine - theirs)
                    <= Math.max(ABSOLUTE_ERROR, RELATIVE_ERROR * Math.max(Math.abs(mine), Math.abs(theirs)));
        }
    }

    static PrintedTable read(String csv) {
        List<List<Field>> rows = new ArrayList<>();
        List<Field> row = new ArrayList<>();
        int start = 0;
        boolean quoted = false;
        String ended = csv.endsWith("\n") ? csv : csv + "\n";
        for (int index = 0; index < ended.length(); index++) {
            char next = ended.charAt(index);
            quoted ^= next == '"';
            if (!quoted && (next == ',' || next == '\n')) {
                row.add(field(ended.substring(start, index)));
                start = index + 1;
                if (next == '\n') {
                    rows.add(row);
                    row = new ArrayList<>();
                }
            }
        }
        return new PrintedTable(rows);
    }

    private static Field field(String written) {
        return written.startsWith("\"")
                ? new Field(written.substring(1, written.length() - 1).replace("\"\"", "\""), false)
                : new Field(written, written.isEmpty() || written.equals("ALL"));
    }

    /** The first way in which the other differs from this one. */
    Optional<String> differenceFrom(PrintedTable actual, List<String> doubles) {
        if (rows.size() != actual.rows.size()) {
            return Optional.of(actual.rows.size() + " lines instead of " + rows.size());
        }
        for (int line = 0; line < rows.size(); line++) {
            List<Field> wanted = rows.get(line);
            List<Field> found = actual.rows.get(line);
            boolean same = wanted.size() == found.size();
            for (int column = 0; same && column < wanted.size(); column++) {
                boolean isDouble = doubles.contains(rows.get(0).get(column).text());
                same = wanted.get(column).matches(found.get(column), isDouble);
            }
            if (!same) {
                return Optional.of("line " + (line + 1) + " is " + found + " instead of " + wanted);
            }
        }
        return Optional.empty();
    }
}
