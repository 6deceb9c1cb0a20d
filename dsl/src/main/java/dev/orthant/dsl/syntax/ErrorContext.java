package dev.orthant.dsl.syntax;

import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;

/** The token where parsing failed, and its surroundings. Offsets count from that token. */
final class ErrorContext {
    final ScriptText text;
    final List<Token> tokens;
    final int index;
    private int statementStart;

    /** The tokens that open the model, if this is in one. Each of its definitions then counts as a statement. */
    private List<Token> header = List.of();

    /** The statement so far, without the middle items of lists and pipelines, which do not affect what may follow. */
    private final List<Token> prefix = new ArrayList<>();

    /** The statement itself and the brackets that are open in it, innermost first. */
    private final Deque<Level> levels = new ArrayDeque<>();

    private static final class Level {
        final Optional<Token> opener;
        String step = "";
        int firstBar = -1;
        int firstComma = -1;

        Level(Optional<Token> opener) {
            this.opener = opener;
        }
    }

    ErrorContext(ScriptText text, List<Token> tokens, int index) {
        this.text = text;
        this.tokens = tokens;
        this.index = index;
        levels.push(new Level(Optional.empty()));
        for (int each = 0; each < index; each++) {
            pass(each);
        }
    }

    private void pass(int position) {
        Token token = tokens.get(position);
        String word = Keywords.of(token);
        Level level = levels.getFirst();
        boolean opensModel = position == statementStart + ModelBraces.HEADER_LENGTH - 1
                && ModelBraces.startsModel(tokens, statementStart);
        boolean closesModel = word.equals("}") && level.opener.isEmpty();
        if (word.equals(";") || opensModel || closesModel) {
            header = opensModel ? tokens.subList(statementStart, position + 1) : closesModel ? List.of() : header;
            statementStart = position + 1;
            prefix.clear();
            levels.clear();
            levels.push(new Level(Optional.empty()));
            return;
        } else if (word.equals("|")) {
            level.firstBar = cutBackTo(level.firstBar);
            level.firstComma = -1;
            level.step = Keywords.of(tokens.get(position + 1));
        } else if (word.equals(",") && !isInType()) {
            level.firstComma = cutBackTo(level.firstComma);
        } else if (Keywords.CLOSERS.containsKey(word)) {
            levels.push(new Level(Optional.of(token)));
            levels.getFirst().step = level.step;
        } else if (Keywords.CLOSERS.containsValue(word) && levels.size() > 1) {
            levels.pop();
        }
        prefix.add(token);
    }

    /** The precision and scale of a decimal are not a list, so neither may be dropped. */
    private boolean isInType() {
        int first = levels.getFirst().firstComma;
        return first >= 3 && prefix.get(first - 3).getText().equalsIgnoreCase("decimal");
    }

    private int cutBackTo(int size) {
        if (size >= 0) {
            prefix.subList(size, prefix.size()).clear();
        }
        return prefix.size();
    }

    /** A shortened start of the statement, after which the parser accepts the same tokens as it does here. */
    List<Token> prefix() {
        return List.copyOf(prefix);
    }

    List<Token> header() {
        return header;
    }

    boolean isInModel() {
        return !header.isEmpty();
    }

    boolean startsModel() {
        return ModelBraces.startsModel(tokens, index);
    }

    boolean startsDefinition(int offset) {
        return offset >= -position() && ModelBraces.startsDefinition(tokens, index + offset);
    }

    /** Whether the token here is the keyword of a statement. Words that are common names count only if what follows fits. */
    boolean startsStatement() {
        return switch (word(0)) {
            case "model" -> startsModel();
            case "import" -> token(1).getType() == OrthantLexer.TEXT;
            default -> Keywords.STATEMENTS.contains(word(0)) || (isInModel() && startsDefinition(0));
        };
    }

    /** An offset outside the statement gives the end-of-script token. */
    Token token(int offset) {
        int wanted = index + offset;
        return tokens.get(wanted < statementStart || wanted >= tokens.size() ? tokens.size() - 1 : wanted);
    }

    String word(int offset) {
        return token(offset).getType() == Token.EOF ? "" : token(offset).getText();
    }

    String lower(int offset) {
        return word(offset).toLowerCase(Locale.ROOT);
    }

    /** Whether the token at this offset is one of these words. */
    boolean is(int offset, String... words) {
        return List.of(words).contains(word(offset));
    }

    boolean isAtEnd() {
        return token(0).getType() == Token.EOF;
    }

    /** How many tokens of the statement come before the error. */
    int position() {
        return index - statementStart;
    }

    boolean startsLine() {
        return index == 0 || line(tokens.get(index - 1)) < line(token(0));
    }

    int line(Token token) {
        return text.at(token).line();
    }

    /** The first word of the step that this is in, or the empty text. */
    String step() {
        return levels.getFirst().step;
    }

    /** The innermost bracket or {@code case} that is open. */
    Optional<Token> opener() {
        return levels.getFirst().opener;
    }

    boolean isIn(String bracket) {
        return opener().filter(token -> Keywords.of(token).equals(bracket)).isPresent();
    }

    /** Whether this keyword or sign would have fitted here. */
    boolean accepts(String word) {
        return accepts(Keywords.type(word));
    }

    boolean accepts(int type) {
        return fits(0, type);
    }

    /** Whether the token here would have fitted if the one before had been this keyword. */
    boolean fitsAfter(String word) {
        return position() > 0 && fits(1, Keywords.type(word), token(0).getType());
    }

    /** Asks the parser itself, so that no message can drift from the grammar. */
    private boolean fits(int replaced, int... types) {
        List<Token> trial = new ArrayList<>(header);
        trial.addAll(prefix.subList(0, prefix.size() - replaced));
        for (int type : types) {
            trial.add(new CommonToken(type, ""));
        }
        int wanted = trial.size();
        trial.add(new CommonToken(Token.EOF, ""));
        return ParseAttempt.on(trial, PredictionMode.SLL).fitting() >= wanted;
    }

    OrthantException error(String message, String... hints) {
        return isAtEnd() ? missing(message, hints) : error(0, message, hints);
    }

    Optional<OrthantException> errorIf(boolean condition, String message, String... hints) {
        return condition ? Optional.of(error(message, hints)) : Optional.empty();
    }

    OrthantException error(int offset, String message, String... hints) {
        return error(token(offset), message, hints);
    }

    OrthantException error(Token token, String message, String... hints) {
        return ErrorCode.SYNTAX.error(message, hints).at(text.at(token));
    }

    /** An error just after the token before, where something should have followed. */
    OrthantException missing(String message, String... hints) {
        Location location = index == 0 ? text.at(token(0)) : text.after(tokens.get(index - 1));
        return ErrorCode.SYNTAX.error(message, hints).at(location);
    }
}
