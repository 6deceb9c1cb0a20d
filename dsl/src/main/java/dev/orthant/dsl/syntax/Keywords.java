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
    public static final List<String> STATEMENTS = list("let hierarchy materialize model import load table values");

    /** The words that start a statement between the braces of a model. */
    public static final List<String> DEFINITIONS = list("let link field time calendar measure");

    /** The functions that only a model knows. */
    public static final List<String> MEASURE_FUNCTIONS = list("overall parent earlier rolling to_date closing opening");

    /** The words that may stand inside a measure. */
    public static final List<String> MEASURE_CLAUSES = list("""
            at all ignoring via per along by distinct where
            day days week weeks month months quarter quarters year years""");

    /** Keywords that are far more often the names of columns and cubes. */
    private static final List<String> NOUNS = list("calendar facts field import link measure model time");

    /** The words that may stand inside a step, by the word that starts it. */
    private static final Map<String, String> CLAUSES = Map.ofEntries(
            Map.entry("by", "as top by per else distinct where"),
            Map.entry("derive", "at per along desc distinct where days weeks months quarters years"),
            Map.entry("restrict", "to top bottom first last"),
            Map.entry("associate", "on"),
            Map.entry("join", "on as"),
            Map.entry("top", "by per with ties"),
            Map.entry("fill", "every from to day week month quarter year"),
            Map.entry("unpivot", "except to into"),
            Map.entry("order", "as by desc"),
            Map.entry("sort", "desc"));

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

    /** The keywords to offer inside a step that starts with this word. */
    public static List<String> inside(String step) {
        String like = switch (step) {
            case "select", "where" -> "derive";
            case "merge", "drill" -> "by";
            case "left", "full" -> "join";
            case "bottom" -> "top";
            default -> step;
        };
        return CLAUSES.containsKey(like) ? list(CLAUSES.get(like)) : List.of();
    }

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

    /** Whether the token is a word that was most likely meant as a name. */
    static boolean isPlainName(Token token) {
        return token.getType() == OrthantLexer.NAME || NOUNS.contains(of(token));
    }

    /** Whether the token is a name or a keyword, without backticks. */
    static boolean isWord(Token token) {
        String word = of(token);
        return token.getType() == OrthantLexer.NAME || (!word.isEmpty() && Character.isLetter(word.charAt(0)));
    }
}
