package dev.orthant.dsl;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.dsl.syntax.OrthantParser.StatementContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/**
 * Reads the comments {@code # allow: code, ...}. One belongs to the statement that it is in or above, or that ends on its
 * line. An unknown code gives at most a hint, since a comment never stops a script.
 */
final class AllowComments {
    private static final Pattern ALLOW = Pattern.compile("#[ \\t]*allow[ \\t]*:([^\\r\\n]*)");
    private static final Pattern LINE_END = Pattern.compile("[\\r\\n]");

    /** What follows the colon of each comment, in lower case. */
    private final Map<StatementContext, List<String>> comments = new HashMap<>();

    /** Where the last token that was visited ends. */
    private int end;

    AllowComments(String text, List<StatementContext> statements) {
        if (!ALLOW.matcher(text).find()) {
            return;
        }
        for (int index = 0; index < statements.size(); index++) {
            StatementContext statement = statements.get(index);
            CharStream script = statement.getStart().getInputStream();
            List<String> allowed = new ArrayList<>();
            collect(statement, script, allowed);
            int next = index + 1 < statements.size()
                    ? statements.get(index + 1).getStart().getStartIndex()
                    : script.size();
            String trailing = trailing(between(script, end, next), next == script.size());
            read(trailing, allowed);
            end += trailing.codePointCount(0, trailing.length());
            comments.put(statement, allowed);
        }
    }

    String[] of(StatementContext statement) {
        return comments.getOrDefault(statement, List.of()).stream()
                .flatMap(comment -> Stream.of(comment.split("[^a-z-]+", -1)))
                .filter(WarningCode.spellings()::contains)
                .toArray(String[]::new);
    }

    /** Why a comment that seems to be meant for this warning or error does not accept it. */
    Optional<String> hint(StatementContext statement, Diagnostic raised) {
        boolean warning = raised.severity() == Diagnostic.Severity.WARNING;
        return comments.getOrDefault(statement, List.of()).stream()
                .flatMap(comment -> Stream.of(comment.split("[,;]", -1)))
                .map(String::strip)
                .flatMap(item -> Stream.of(item.split("\\s", 2)[0], item))
                .filter(word -> Names.nearest(word, List.of(raised.code())).isPresent()
                        || (warning
                                && Stream.of(ErrorCode.values())
                                        .anyMatch(code -> code.spelling().equals(word))))
                .findFirst()
                .map(word -> warning
                        ? "The `# allow` comment has " + Spelling.quoted(word) + ", but the code of this warning is "
                                + Spelling.quoted(raised.code()) + "."
                        : "This is an error, and `# allow` accepts only warnings.");
    }

    /** Of the text between two statements, the part up to the end of the line that has the semicolon. */
    private static String trailing(String gap, boolean last) {
        int semicolon = 0;
        for (boolean comment = false;
                semicolon < gap.length() && (comment || gap.charAt(semicolon) != ';');
                semicolon++) {
            char sign = gap.charAt(semicolon);
            comment = sign == '#' || (comment && sign != '\n' && sign != '\r');
        }
        Matcher lineEnd = LINE_END.matcher(gap);
        return !last && lineEnd.find(semicolon) ? gap.substring(0, lineEnd.start()) : gap;
    }

    /** Only spaces and comments lie between tokens, so a text that looks like a comment is never taken for one. */
    private void collect(ParseTree part, CharStream script, List<String> allowed) {
        if (part instanceof TerminalNode token) {
            read(between(script, end, token.getSymbol().getStartIndex()), allowed);
            end = token.getSymbol().getStopIndex() + 1;
        }
        for (int index = 0; index < part.getChildCount(); index++) {
            collect(part.getChild(index), script, allowed);
        }
    }

    private static String between(CharStream script, int from, int to) {
        return from < to ? script.getText(Interval.of(from, to - 1)) : "";
    }

    private static void read(String gap, List<String> allowed) {
        if (gap.indexOf('#') >= 0) {
            ALLOW.matcher(gap)
                    .results()
                    .map(found -> found.group(1).toLowerCase(Locale.ROOT))
                    .forEach(allowed::add);
        }
    }
}
