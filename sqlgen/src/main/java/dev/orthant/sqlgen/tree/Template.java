package dev.orthant.sqlgen.tree;

import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SQL with holes, such as <code>MOD({0}, {1})</code>, to find where parentheses are needed. */
final class Template {
    private static final Pattern HOLE = Pattern.compile("\\{(\\d+)}");
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|\"[^\"]*\"|\\{\\d+}|\\w+|\\S");
    private static final List<String> OPENERS =
            List.of("(", ", ", "WHEN ", "THEN ", "ELSE ", "BY ", "WHERE ", "FROM ", "(DISTINCT ");
    private static final List<String> CLOSERS = List.of(")", ",", " THEN", " WHEN", " ELSE", " END", " AS ");
    private static final Set<String> INFIX_WORDS =
            HashSet.of("IS", "IN", "LIKE", "GLOB", "REGEXP", "BETWEEN", "AT", "DIV", "NOT");

    private Template() {}

    /** @param enclosed whether any expression may stand there without parentheses */
    record Hole(int start, int end, int argument, boolean enclosed) {}

    static List<Hole> holes(String template) {
        return List.ofAll(HOLE.matcher(template).results().map(hole -> {
            boolean opened = OPENERS.exists(word -> template.startsWith(word, hole.start() - word.length()));
            boolean closed = CLOSERS.exists(word -> template.startsWith(word, hole.end()));
            return new Hole(hole.start(), hole.end(), Integer.parseInt(hole.group(1)), opened && closed);
        }));
    }

    /** How tightly the whole binds. Operators other than logic count as comparisons, which errs toward parentheses. */
    static int precedence(String template) {
        int precedence = Operator.TIGHTEST;
        int depth = 0;
        for (Matcher tokens = TOKEN.matcher(template); tokens.find(); ) {
            String token = tokens.group().toUpperCase(Locale.ROOT);
            if (token.equals("(") || token.equals("CASE")) {
                depth++;
            } else if (token.equals(")") || token.equals("END")) {
                depth--;
            } else if (depth == 0 && (token.equals("OR") || token.equals("AND"))) {
                precedence = Math.min(precedence, Operator.valueOf(token).precedence);
            } else if (depth == 0 && (INFIX_WORDS.contains(token) || "+-*/%^|<>=~#!".contains(token))) {
                precedence = Math.min(precedence, Operator.EQUAL.precedence);
            }
        }
        return precedence;
    }
}
