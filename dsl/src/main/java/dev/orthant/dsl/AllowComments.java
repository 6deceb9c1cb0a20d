package dev.orthant.dsl;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.dsl.syntax.OrthantParser.DefinitionContext;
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
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * Reads the comments {@code # allow: code, ...}. One belongs to the statement that it is in or above, or that ends on its
 * line, and the definitions of a model count as statements. An unknown code gives at most a hint, since a comment never stops a script.
 */
final class AllowComments {
    private static final Pattern ALLOW = Pattern.compile("#[ \\t]*allow[ \\t]*:([^\\r\\n]*)");
    private static final Pattern LINE_END = Pattern.compile("[\\r\\n]");

    /** What follows the colon of each comment, in lower case. */
    private final Map<ParserRuleContext, List<String>> comments = new HashMap<>();

    /** Where the last token that was visited ends. */
    private int end;

    /** What that token belongs to. */
    private @Nullable ParserRuleContext previous;

    AllowComments(String text, List<ParserRuleContext> statements) {
        if (statements.isEmpty() || !ALLOW.matcher(text).find()) {
            return;
        }
        CharStream script = statements.get(0).getStart().getInputStream();
        statements.forEach(statement -> collect(statement, statement, script));
        read(between(script, end, script.size()), statements.get(statements.size() - 1));
    }

    /** The codes that a statement, a model or a definition accepts. A definition accepts those of its model too. */
    String[] of(ParserRuleContext statement) {
        return comments(statement)
                .flatMap(comment -> Stream.of(comment.split("[^a-z-]+", -1)))
                .filter(WarningCode.spellings()::contains)
                .toArray(String[]::new);
    }

    private Stream<String> comments(ParserRuleContext statement) {
        Stream<String> own = comments.getOrDefault(statement, List.of()).stream();
        return statement instanceof DefinitionContext ? Stream.concat(own, comments(statement.getParent())) : own;
    }

    /** Why a comment that seems to be meant for this warning or error does not accept it. */
    Optional<String> hint(ParserRuleContext statement, Diagnostic raised) {
        boolean warning = raised.severity() == Diagnostic.Severity.WARNING;
        return comments(statement)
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

    /** Of the text between two statements, the part up to the end of the line that has the semicolon, or else the first. */
    private static String trailing(String gap) {
        int semicolon = 0;
        for (boolean comment = false;
                semicolon < gap.length() && (comment || gap.charAt(semicolon) != ';');
                semicolon++) {
            char sign = gap.charAt(semicolon);
            comment = sign == '#' || (comment && sign != '\n' && sign != '\r');
        }
        Matcher lineEnd = LINE_END.matcher(gap);
        return lineEnd.find(semicolon < gap.length() ? semicolon : 0) ? gap.substring(0, lineEnd.start()) : gap;
    }

    /** Only spaces and comments lie between tokens, so a text that looks like a comment is never taken for one. */
    private void collect(ParseTree part, ParserRuleContext owner, CharStream script) {
        if (part instanceof TerminalNode token && !token.getText().equals(";")) {
            String gap = between(script, end, token.getSymbol().getStartIndex());
            if (previous != null && !previous.equals(owner)) {
                String trailing = trailing(gap);
                read(trailing, previous);
                gap = gap.substring(trailing.length());
            }
            read(gap, owner);
            end = token.getSymbol().getStopIndex() + 1;
            previous = owner;
        }
        for (int index = 0; index < part.getChildCount(); index++) {
            ParseTree child = part.getChild(index);
            collect(child, child instanceof DefinitionContext definition ? definition : owner, script);
        }
    }

    private static String between(CharStream script, int from, int to) {
        return from < to ? script.getText(Interval.of(from, to - 1)) : "";
    }

    private void read(String gap, ParserRuleContext owner) {
        if (gap.indexOf('#') >= 0) {
            ALLOW.matcher(gap)
                    .results()
                    .map(found -> found.group(1).toLowerCase(Locale.ROOT))
                    .forEach(comments.computeIfAbsent(owner, first -> new ArrayList<>())::add);
        }
    }
}
