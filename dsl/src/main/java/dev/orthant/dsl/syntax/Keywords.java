package dev.orthant.dsl.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;

/** The keywords and signs of the grammar. */
public final class Keywords {
    /** The words that start a step. */
    public static final List<String> STEPS = list("""
            by where derive select rename restrict merge push pull destroy
            join left full cross associate union intersect except top bottom fill unpivot order drill dimensions
            sort limit pivot chart save""");

    /** The words that start a statement. */
    public static final List<String> STATEMENTS = list("let hierarchy materialize load table values");

    /** What closes each kind of bracket. */
    static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}", "case", "end");

    private static final String[] BY_TYPE = new String[OrthantLexer.VOCABULARY.getMaxTokenType() + 1];
    private static final Map<String, Integer> TYPES = new HashMap<>();

    static {
        for (int type = 0; type < BY_TYPE.length; type++) {
            String quoted = OrthantLexer.VOCABULARY.getLiteralName(type);
            BY_TYPE[type] = quoted == null ? "" : quoted.substring(1, quoted.length() - 1);
            TYPES.put(BY_TYPE[type], type);
        }
        TYPES.remove("");
    }

    private Keywords() {}

    /** Splits keywords and signs at white space. */
    static List<String> list(String words) {
        return List.of(words.split("\\s+"));
    }

    /** The keyword or sign that the token is, or else the empty text. */
    static String of(Token token) {
        return token.getType() == Token.EOF ? "" : BY_TYPE[token.getType()];
    }

    /** The token type of a keyword or sign. Anything else gets a type that no rule takes. */
    static int type(String word) {
        return TYPES.getOrDefault(word, OrthantLexer.STRAY);
    }

    /** Whether the token is a name or a keyword, without backticks. */
    static boolean isWord(Token token) {
        String word = of(token);
        return token.getType() == OrthantLexer.NAME || (!word.isEmpty() && Character.isLetter(word.charAt(0)));
    }
}
