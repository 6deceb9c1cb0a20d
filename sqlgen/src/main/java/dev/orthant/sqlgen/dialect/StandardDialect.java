package dev.orthant.sqlgen.dialect;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The SQL that most databases share. The other dialects list their differences from it. */
public class StandardDialect implements Dialect {
    public StandardDialect() {}

    @Override
    public String name() {
        return "standard SQL";
    }

    @Override
    public boolean has(Feature feature) {
        return feature.standard;
    }

    @Override
    public int most(Limit limit) {
        return Integer.MAX_VALUE;
    }

    @Override
    public @Nullable String spelling(Construct construct) {
        return construct.standard();
    }

    @Override
    public String typeName(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> "BOOLEAN";
            case INTEGER, NULL -> "BIGINT";
            case DECIMAL -> "DECIMAL(" + type.precision() + ", " + type.scale() + ")";
            case DOUBLE -> "DOUBLE PRECISION";
            case TEXT -> "VARCHAR";
            case DATE -> "DATE";
            case TIMESTAMP -> "TIMESTAMP";
        };
    }

    @Override
    public String columnType(Type type) {
        return typeName(type);
    }

    @Override
    public String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    @Override
    public String literal(Object value) {
        if (value instanceof String text) {
            return text(text);
        } else if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        } else if (value instanceof Double) {
            return "CAST(" + Spelling.literal(value) + " AS " + typeName(Type.DOUBLE) + ")";
        } else if (value instanceof LocalDate) {
            return "DATE '" + value + "'";
        } else if (value instanceof LocalDateTime) {
            return "TIMESTAMP '" + Spelling.text(value).replace('T', ' ') + "'";
        }
        return Spelling.text(value);
    }

    /**
     * Control characters go by their codes, so that printed SQL cannot drive a terminal. So does the backslash, whose
     * meaning depends on a setting in several databases.
     */
    private String text(String text) {
        List<String> pieces = new ArrayList<>();
        int start = 0;
        for (int index = 0; index <= text.length(); index++) {
            boolean end = index == text.length();
            if (end || text.charAt(index) == '\\' || Character.isISOControl(text.charAt(index))) {
                if (index > start || text.isEmpty()) {
                    pieces.add("'" + text.substring(start, index).replace("'", "''") + "'");
                }
                if (!end) {
                    String character = Objects.requireNonNull(spelling(Construct.CHARACTER));
                    pieces.add(character.replace("{0}", Integer.toString(text.charAt(index))));
                }
                start = index + 1;
            }
        }
        if (pieces.size() == 1) {
            return pieces.get(0);
        }
        return has(Feature.CONCAT_OPERATOR)
                ? "(" + String.join(" || ", pieces) + ")"
                : "CONCAT(" + String.join(", ", pieces) + ")";
    }

    @Override
    public String parameter(Type type) {
        return "CAST(? AS " + typeName(type) + ")";
    }

    /** Half a surrogate pair has no form in UTF-8. */
    @Override
    public boolean holds(String text) {
        return text.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE);
    }

    @Override
    public boolean isAboutValue(SQLException error) {
        return String.valueOf(error.getSQLState()).startsWith("22");
    }

    @Override
    public boolean isAboutSize(SQLException error) {
        return String.valueOf(error.getSQLState()).startsWith("54");
    }

    @Override
    public String toString() {
        return name();
    }
}
