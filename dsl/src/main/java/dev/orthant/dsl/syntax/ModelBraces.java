package dev.orthant.dsl.syntax;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** Tells where a model starts and ends from tokens alone, which need not parse. The last token is the script's end. */
final class ModelBraces {
    /** How many tokens {@code model name} and the opening brace are. */
    static final int HEADER_LENGTH = 3;

    private ModelBraces() {}

    static boolean startsModel(List<Token> tokens, int index) {
        return word(tokens, index).equals("model")
                && isName(tokens, index + 1)
                && word(tokens, index + 2).equals("{");
    }

    static boolean startsDefinition(List<Token> tokens, int index) {
        return Keywords.DEFINITIONS.contains(word(tokens, index))
                && isName(tokens, index + 1)
                && word(tokens, index + 2).equals(word(tokens, index).equals("link") ? "->" : "=");
    }

    /** Whether a brace from here on closes one that was opened earlier, before another model starts. */
    static boolean closes(List<Token> tokens, int start) {
        int depth = 0;
        for (int index = start; index < tokens.size() && !startsModel(tokens, index); index++) {
            String word = word(tokens, index);
            depth = word.equals(";") ? 0 : depth + (word.equals("{") ? 1 : word.equals("}") ? -1 : 0);
            if (depth < 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether the last model has no closing brace. */
    static boolean endsOpen(List<Token> tokens) {
        int last = IntStream.range(0, tokens.size())
                .filter(index -> startsModel(tokens, index))
                .filter(index -> index == 0 || List.of(";", "}").contains(word(tokens, index - 1)))
                .max()
                .orElse(-1);
        return last >= 0 && !closes(tokens, last + HEADER_LENGTH);
    }

    /** Tokens with these words, all at one place, to stand for some that are missing or broken. */
    static List<Token> madeUp(Token place, String... words) {
        return Stream.of(words)
                .<Token>map(word -> {
                    CommonToken token = new CommonToken(place);
                    token.setType(Keywords.type(word));
                    token.setText(word);
                    return token;
                })
                .toList();
    }

    static boolean isName(List<Token> tokens, int index) {
        return index < tokens.size()
                && (Keywords.isWord(tokens.get(index)) || tokens.get(index).getType() == OrthantLexer.QUOTED_NAME);
    }

    private static String word(List<Token> tokens, int index) {
        return index < tokens.size() ? Keywords.of(tokens.get(index)) : "";
    }
}
