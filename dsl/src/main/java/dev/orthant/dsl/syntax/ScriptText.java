package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** The text of a script, which turns tokens into the locations that messages show. */
public final class ScriptText {
    public static final int MAX_CHARACTERS = 5_000_000;

    private final String name;
    private final String text;
    private final List<String> lines = new ArrayList<>();

    /** Offsets in code points, like those of tokens. ANTLR's own line numbers know only {@code \n}. */
    private final int[] lineStarts;

    public ScriptText(String name, String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw tooLong(name);
        }
        this.name = name;
        this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        this.text.lines().forEach(lines::add);
        if (lines.isEmpty()) {
            lines.add("");
        }
        lineStarts = new int[lines.size()];
        int offset = 0;
        for (int index = 1; index < lineStarts.length; index++) {
            String above = lines.get(index - 1);
            int lineEnd = this.text.startsWith("\r\n", offset + above.length()) ? 2 : 1;
            lineStarts[index] = lineStarts[index - 1] + above.codePointCount(0, above.length()) + lineEnd;
            offset += above.length() + lineEnd;
        }
    }

    public static OrthantException tooLong(String name) {
        return ErrorCode.QUERY_TOO_LARGE.error(
                name + " is longer than " + Spelling.count(MAX_CHARACTERS) + " characters, the limit for a script.",
                "Keep data in a file, and `load` it.");
    }

    /** What messages call the script. */
    public String name() {
        return name;
    }

    public String source() {
        return text;
    }

    /** The tokens from this code point on, with the end of the script last. Lexing never fails. */
    List<Token> tokens(int start) {
        OrthantLexer lexer = new OrthantLexer(CharStreams.fromString(text));
        lexer.getInputStream().seek(start);
        lexer.removeErrorListeners();
        List<Token> tokens = new ArrayList<>(lexer.getAllTokens());
        tokens.add(lexer.nextToken());
        return tokens;
    }

    public Location at(ParserRuleContext part) {
        return at(part.getStart(), part.getStop());
    }

    public Location at(Token token) {
        return at(token, token);
    }

    public Location at(Token first, Token last) {
        return at(first.getStartIndex(), last.getStopIndex() + 1 - first.getStartIndex());
    }

    /** The location just after a token, for an error about something missing. */
    Location after(Token token) {
        return at(token.getStopIndex() + 1, 1);
    }

    private Location at(int start, int length) {
        int found = Arrays.binarySearch(lineStarts, start);
        int line = found >= 0 ? found : -found - 2;
        return new Location(name, line + 1, start - lineStarts[line] + 1, length, lines.get(line));
    }

    /** Whether a place in any script starts within a part of this one. */
    public boolean covers(Location part, Location place) {
        if (!place.file().equals(name)
                || place.line() > lines.size()
                || !place.text().equals(lines.get(place.line() - 1))) {
            return false;
        }
        int offset = start(place) - start(part);
        return offset >= 0 && offset < part.length();
    }

    private int start(Location place) {
        return lineStarts[place.line() - 1] + place.column() - 1;
    }

    /** Does some work, and locates its errors at this part unless they have a location. */
    public <T> T within(ParserRuleContext part, Supplier<T> work) {
        try {
            return work.get();
        } catch (OrthantException error) {
            throw error.at(at(part));
        }
    }
}
