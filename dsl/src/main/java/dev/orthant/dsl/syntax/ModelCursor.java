package dev.orthant.dsl.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;

/** Where the end of an unfinished script stands, as far as completing a model or a question needs to know. */
public final class ModelCursor {
    private final List<Token> tokens;

    /** The statement and the brackets that are open in it, innermost first. */
    private final Deque<Bracket> brackets = new ArrayDeque<>();

    private final List<String> names = new ArrayList<>();
    private Optional<String> definition = Optional.empty();

    private static final class Bracket {
        final String opener;

        /** The name that the pipeline in it starts with, as long as only {@code where} has come before this step. */
        Optional<String> source = Optional.empty();

        /** The source at the last {@code by}, which a {@code drill} repeats. */
        Optional<String> asked = Optional.empty();

        Optional<String> step = Optional.empty();

        Bracket(String opener) {
            this.opener = opener;
        }

        Optional<String> sourceOfNextStep() {
            return source.filter(name -> step.orElse("where").equals("where"));
        }
    }

    private ModelCursor(List<Token> tokens) {
        this.tokens = tokens;
        brackets.push(new Bracket(""));
        for (int index = 0; index < tokens.size() - 1; index++) {
            pass(index);
        }
    }

    public static ModelCursor at(String before) {
        return new ModelCursor(new ScriptText("", before).tokens(0));
    }

    private void pass(int index) {
        String word = Keywords.of(tokens.get(index));
        Bracket bracket = brackets.getFirst();
        boolean opensModel = index >= 2 && ModelBraces.startsModel(tokens, index - 2);
        boolean closesModel = word.equals("}") && brackets.size() == 1;
        if (word.equals(";") || opensModel || closesModel) {
            boolean inModel = opensModel || (definition.isPresent() && !closesModel);
            definition = inModel ? Optional.of(wordAt(index + 1)) : Optional.empty();
            brackets.clear();
            brackets.push(new Bracket(""));
        } else if (word.equals("|")) {
            bracket.asked = bracket.step.equals(Optional.of("by")) ? bracket.source : bracket.asked;
            bracket.source = wordAt(index + 1).equals("drill") ? bracket.asked : bracket.sourceOfNextStep();
            bracket.step = Optional.of(wordAt(index + 1));
        } else if (Keywords.CLOSERS.containsKey(word)) {
            brackets.push(new Bracket(word));
        } else if (Keywords.CLOSERS.containsValue(word) && brackets.size() > 1) {
            brackets.pop();
            if (brackets.getFirst().step.isEmpty()) {
                brackets.getFirst().source = bracket.step.isPresent() ? bracket.sourceOfNextStep() : Optional.empty();
            }
        } else if (ModelBraces.isName(tokens, index)) {
            String name = Literals.name(tokens.get(index));
            bracket.source = bracket.step.isEmpty() ? Optional.of(name) : bracket.source;
            boolean role =
                    definition.equals(Optional.of("link")) && wordAt(index - 1).equals("as");
            if (role
                    || (definition.isPresent()
                            && brackets.size() == 1
                            && wordAt(index + 1).equals("="))) {
                names.add(name);
            }
        }
    }

    private String wordAt(int index) {
        return index < 0 || tokens.get(index).getType() == Token.EOF
                ? ""
                : tokens.get(index).getText();
    }

    private Optional<Bracket> pipeline() {
        return brackets.stream().filter(bracket -> bracket.step.isPresent()).findFirst();
    }

    /** The name that the pipeline starts with, if no step but {@code where} comes before this one, or before the {@code by} that it repeats. */
    public Optional<String> source() {
        return pipeline().flatMap(bracket -> bracket.source);
    }

    /** The first word of the step, or the empty text. */
    public String step() {
        return pipeline().flatMap(bracket -> bracket.step).orElse("");
    }

    /** The last token, or the empty text. */
    public String last() {
        return wordAt(tokens.size() - 2);
    }

    public boolean isInBraces() {
        return brackets.stream()
                .takeWhile(bracket -> bracket.step.isEmpty())
                .anyMatch(bracket -> bracket.opener.equals("{"));
    }

    /** Between the braces of a model: the first word of the definition, which is empty before it has one. */
    public Optional<String> definition() {
        return definition;
    }

    /** The tables, roles, fields and measures that the text has defined. */
    public List<String> names() {
        return List.copyOf(names);
    }
}
